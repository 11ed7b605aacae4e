import { findDuplicateParameters } from "../../interpreter/analysis/duplicate-parameters.js";
import { isLater, type Level } from "../../interpreter/releases.js";
import { parse } from "../../interpreter/syntax/parse.js";
import { Source } from "../../interpreter/syntax/source.js";
import type { Random } from "./random.js";

// Few names, so that uses often meet definitions. No name is in two pools, as `def` refuses that of a variable.
const VARIABLES = ["a", "b", "c", "_d", "constructor"];
const FUNCTIONS = ["f", "g", "valueOf"];
const METHODS = [...FUNCTIONS, "to_s", "size", "each", "map", "type"];
const TYPES = ["T", "U", "Integer", "List"];
const CONSTANTS = [...TYPES, "M", "K"];
const KEYS = ["k", "j", "__proto__"];
const OPERATORS = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];
const LITERALS = [
  "nil",
  "true",
  "false",
  "0",
  "1",
  "007",
  "1_000",
  "9223372036854775807",
  "2.5",
  ":k",
  ':"a b"',
  '""',
  '"é\\n\\"`\\\\"',
];
const BASES_AND_EXPONENTS = ["1e3", "2.5e-3", "0xff", "0b1_01", "0o17", "0xffffffffffffffff"];
const CODE_ESCAPES = ['"\\u00e9\\u{1F600}"', '"\\x89"', ':"\\x41"'];
const RANGE_ENDS = ["0", "1", "-1", "7", "2.5", '"a"', '"z"', "K"];
/** The names of arguments: those that parameters have, and a keyword that none has. */
const LABELS = [...VARIABLES, "v", "next"];

/** Gives every name a value, and every loop an end: its condition also burns from a store of fuel. */
const PRELUDE = `deftype Fuel
  def initialize; @left = 100; end
  def burn; when @left == 0; false; else; @left = @left - 1; end; end
end
FUEL = %Fuel{}
deftype T; end
deftype U; end
defmodule M; end
a = 1; b = [1, 2]; c = {k: 3}; _d = nil; constructor = "text"
`;

const preludeAt = (level: Level): string => PRELUDE + (level.records ? "defrecord R(a, b = 2); end\n" : "");

/** A form of the grammar, or false where the level lacks it. */
type Form = (() => string) | false;

/**
 * A random program that parses at the level, and uses nearly all of its grammar. It does no input or output, and its
 * loops end. It may fail the duplicate-parameter check, raise, or recurse until the stack overflows.
 */
export function generateProgram(random: Random, level: Level, maxDepth = 7): string {
  const writer = new ProgramWriter(random, level, maxDepth);
  return `${preludeAt(level)}${random.several(1, 6, () => writer.statement()).join("\n")}\n`;
}

/** `show` prints a value and returns it. `attempt` prints what its block returns or raises. */
const observers = (output: string) => `def show(value)
  ${output}.puts(value)
  value
rescue
  ${output}.puts("a value without to_s")
  value
end
def attempt(&block)
  show(block())
rescue error
  show(error)
end
`;

/**
 * Like `generateProgram`, but it prints many of the values that it computes, and goes on after an error. Only its last
 * statements stand bare at the top level, where an error ends it. It may still recurse until the stack overflows.
 */
export function generatePrintingProgram(random: Random, level: Level): string {
  const writer = new PrintingWriter(random, level, 6);
  // A static error would keep the whole program from running.
  const sound = (write: () => string): string => {
    const source = new Source("/main.mt", write());
    const isSound = findDuplicateParameters(parse(source, level).tree, source, level).length === 0;
    return isSound ? source.text : sound(write);
  };
  const soundStatement = () => sound(() => writer.statement());
  const attempts = random.several(8, 14, () => `attempt do\n${soundStatement()}\nend\n`).join("");
  const functions = ["one", "two", "three"].map((name) => sound(() => writer.calledFunction(name))).join("");
  const output = isLater("0.5.0", level.version) ? "IO" : "STDOUT";
  // The second round meets the definitions of the first, and the caches that it filled.
  return `${preludeAt(level)}${observers(output)}${functions}[1, 2].each do |round|\n${attempts}end
def inside(a, b, c, _d, constructor)\n${attempts}end
attempt{ inside(2.5, [a, b], {k: c, j: 1}, 7, "word") }
${random.several(1, 3, soundStatement).join("\n")}
show([a, b, c, constructor])
`;
}

class ProgramWriter {
  private depth = 0;

  constructor(
    protected readonly random: Random,
    protected readonly level: Level,
    private readonly maxDepth: number,
  ) {}

  statement(): string {
    const { random, level } = this;
    const expression = this.expression();
    // In an arm, a statement that starts with `when` would be the next arm.
    const statement = /^(when|unless)\b/.test(expression) ? `(${expression})` : expression;
    if (level.suffixConditions && random.oneIn(8))
      return `${statement} ${random.pick(["when", "unless"])} ${this.operand()}`;
    if (level.protocols && random.oneIn(30))
      return `protocol P${random.below(3)}\ndef f(a, &b)\ndef size : Integer\nend`;
    if (level.records && random.oneIn(30)) return this.choose([() => this.record()]);
    if (level.privateMethods && random.oneIn(30))
      return this.choose([() => `private ${this.def(() => random.pick(FUNCTIONS))}`]);
    return random.oneIn(15) ? `#doc\n#| Text.\n${statement}` : statement;
  }

  private choose(forms: readonly Form[], simplest = (): string => this.leaf()): string {
    if (this.depth >= this.maxDepth) return simplest();
    this.depth++;
    const text = this.random.pick(forms.filter((form) => form !== false))();
    this.depth--;
    return text;
  }

  private list(least: number, make: () => string): string {
    const items = this.random.several(least, 2, make).join(this.random.pick([", ", ",\n"]));
    return items && this.level.trailingCommas && this.random.oneIn(8) ? `${items},` : items;
  }

  private body(): string {
    return `\n${this.random.several(0, 2, () => `${this.statement()}${this.random.pick(["\n", ";\n", " # note\n"])}`).join("")}`;
  }

  protected guardedBody(): string {
    const { random, level } = this;
    const cause = (): string => (level.rescueCause && random.oneIn(3) ? ", cause" : "");
    const rescue = (): string =>
      `rescue ${random.oneIn(3) ? "" : this.parameter() + cause() + this.guard()}${this.body()}`;
    const rescues = random.oneIn(3) ? random.several(1, 2, rescue).join("") : "";
    return `${this.body()}${rescues}${random.oneIn(5) ? `ensure${this.body()}` : ""}end`;
  }

  private expression(): string {
    const { random, level } = this;
    const power = level.powerOperator ? ["**"] : [];
    const assignments = ["=", "=", "=", "+=", "*=", "||=", "&&=", ...power.map((operator) => `${operator}=`)];
    return this.choose([
      () => this.operand(),
      () => this.operand(),
      () => random.several(2, 3, () => this.operand()).join(` ${random.pick([...OPERATORS, "&&", "||", ...power])} `),
      () => `${this.target()} ${random.pick(assignments)} ${this.expression()}`,
      () => `${this.pattern(level.setterPatterns)} =: ${this.expression()}`,
      level.hardMatches && (() => `[${this.pattern(true)}] ${random.pick(["=", "=!"])} ${this.expression()}`),
      () => this.control(),
      () => this.definition(),
    ]);
  }

  private control(): string {
    const { random, level } = this;
    const arm = (): string => `${random.pick(["when", "unless"])} ${this.expression()}${this.body()}`;
    const jump = (): string => `${random.pick(["return", "break", "next", "raise"])} ${this.operand()}`;
    return this.choose([
      () => `${random.several(1, 2, arm).join("")}${random.oneIn(2) ? `else${this.body()}` : ""}end`,
      () => `${random.pick(["while FUEL.burn &&", "until FUEL.burn == false ||"])} ${this.operand()}${this.body()}end`,
      jump,
      () => `(${random.pick(["return", "break", "next"])})`,
      level.jumpOperands && (() => `${this.operand()} ${random.pick(["&&", "||"])} ${jump()}`),
      level.fnKeyword && (() => `fn ${this.clauses()}`),
      level.matchKeyword && (() => `match ${random.several(1, 2, () => this.operand()).join(", ")}\n${this.clauses()}`),
      level.captures && (() => `(&${this.operand()})`),
    ]);
  }

  private definition(): string {
    const { random, level } = this;
    const specialNames = [
      ...(level.operatorDefinitions ? [...OPERATORS, "[]", "[]=", "f="] : []),
      ...(level.matchers ? ["=:"] : []),
      ...(level.powerOperator ? ["**"] : []),
    ];
    const name = (): string => random.pick(random.oneIn(4) ? [...specialNames, "initialize"] : FUNCTIONS);
    const def = (): string => this.def(name);
    const declaration = (): string =>
      level.typedVariables && random.oneIn(2) ? `\n@v : ${random.pick(TYPES)} | Nil${this.defaultValue()}` : "";
    const supertype = (): string => (level.supertypes && random.oneIn(3) ? ` : ${random.pick(["T", "<a>"])}` : "");
    const struct = (): string => (level.layouts && random.oneIn(2) ? `struct {k: ${this.expression()}}\n` : "");
    const contract = (): string => (level.protocols && random.oneIn(6) ? "implements P0\n" : "");
    return this.choose([
      def,
      def,
      () => `defmodule M${this.body()}end`,
      () =>
        `deftype ${random.pick([...TYPES, "V"])}${supertype()}${declaration()}${this.body()}${struct()}${contract()}end`,
      () => `${level.extendKeyword && random.oneIn(2) ? "extend" : "include"} M`,
    ]);
  }

  private def(name: () => string): string {
    const keyword = this.random.oneIn(6) ? "defstatic" : "def";
    return `${keyword} ${name()}${this.signature()}${this.guard()}${this.guardedBody()}`;
  }

  private record(): string {
    const { random } = this;
    const fields = `a${random.oneIn(3) ? ` : ${random.pick(TYPES)}` : ""}, b${this.defaultValue()}`;
    const methods = random.several(0, 2, () => `${this.def(() => random.pick([...METHODS, "==", "with"]))}\n`);
    const validation = random.oneIn(3) ? `def initialize${this.guardedBody()}\n` : "";
    return `defrecord ${random.pick(["S", "T"])}(${fields})\n${methods.join("")}${validation}end`;
  }

  private defaultValue(): string {
    return this.random.oneIn(2) ? ` = ${this.operand()}` : "";
  }

  /** The parentheses keep a block in the condition from being taken for a clause's body. */
  protected guard(): string {
    const { random, level } = this;
    if (!level.guards || !random.oneIn(3)) return "";
    return ` ${random.pick(["when", "unless"])} ${random.oneIn(2) ? this.leaf() : `(${this.expression()})`}`;
  }

  /** The ends are small whatever is computed, so that a walk through the range ends. */
  private range(): string {
    const end = (): string => `(${this.operand()} && ${this.random.pick(["0", "1", "3", "2.5"])})`;
    return `(${end()}${this.random.pick(["..", "..."])}${end()})`;
  }

  protected operand(): string {
    const { random, level } = this;
    const dots = [".", ".", ".\n", level.leadingDots ? "\n." : ".", ...(level.safeCalls ? ["&.", "\n&."] : [])];
    const dot = (): string => random.pick(dots);
    // Among arguments, `**` would spread a Map.
    const splat = level.namedArguments ? "* " : "*";
    return this.choose([
      () => this.leaf(),
      () => this.leaf(),
      () => `(${this.expression()})`,
      () => `${random.pick(["!", "-", splat])}${this.operand()}`,
      () => `[${this.list(0, () => this.expression())}]`,
      () => `{${this.list(0, () => this.entry(() => this.expression()))}}`,
      () => `${random.pick([...FUNCTIONS, ...VARIABLES, "super"])}${this.argumentsAndBlock("(", ")")}`,
      () =>
        `${this.operand()}${dot()}${random.pick(METHODS)}${random.oneIn(3) ? "" : this.argumentsAndBlock("(", ")")}`,
      () => `${this.operand()}[${this.list(1, () => this.expression())}]`,
      () => `%${random.pick([...TYPES, "<a>"])}${this.argumentsAndBlock("{", "}")}`,
      level.valueCalls && (() => `(${this.expression()})(${this.list(0, () => this.expression())})`),
      level.interpolation && (() => `"a<(${this.expression()})><()>b"`),
      level.rangeLiterals && (() => this.range()),
      level.records && (() => `%${random.pick(["R", "R", "S"])}{${this.arguments()}}`),
      level.records && (() => `%R{${this.operand()}}.with(${this.namedArguments(() => this.operand()).join(", ")})`),
    ]);
  }

  private leaf(): string {
    const { random, level } = this;
    const others = [...FUNCTIONS, "@v", "self", "callinfo", "__LINE__", "__FILE__"];
    const pools = [VARIABLES, VARIABLES, LITERALS, LITERALS, CONSTANTS, others];
    if (level.regexLiterals) pools.push(["/(?<b>[a/])<(a)>/i", "D2020-02-29", "DT2020-01-01 9:00:00Z+01:30", "-1.5 T"]);
    if (level.exponentsAndBases && level.codeEscapes) pools.push([...BASES_AND_EXPONENTS, ...CODE_ESCAPES]);
    if (level.breakpoints) others.push("breakpoint");
    return random.pick(random.pick(pools));
  }

  private entry(value: () => string): string {
    const { random, level } = this;
    return level.shortKeys && random.oneIn(4) ? random.pick(VARIABLES) : `${this.key()}: ${value()}`;
  }

  private key(): string {
    return this.random.pick([...KEYS, "<a>", "<1>", this.level.stringKeys ? '"s<(a)>"' : "k"]);
  }

  private target(): string {
    return this.random.pick([...VARIABLES, ...VARIABLES, "@v", "K", "a.f", "b[0]"]);
  }

  protected namedArguments(value: () => string): string[] {
    const { random } = this;
    const labels = new Set(random.several(1, 2, () => random.pick(LABELS)));
    return Array.from(labels, (label) => (random.oneIn(5) ? `**{<:${label}>: ${value()}}` : `${label}: ${value()}`));
  }

  private arguments(): string {
    const { random, level } = this;
    const value = (): string => this.expression();
    if (!level.namedArguments || !random.oneIn(3)) return this.list(0, value);
    const spread = random.oneIn(8) ? [`**${random.pick(VARIABLES)}`] : [];
    return [...random.several(0, 1, value), ...this.namedArguments(value), ...spread].join(", ");
  }

  private argumentsAndBlock(open: string, close: string): string {
    const { random, level } = this;
    if (level.symbolCaptures && random.oneIn(10)) return `${open}&:${random.pick([...METHODS, ...OPERATORS])}${close}`;
    if (level.captures && random.oneIn(8)) return `${open}${this.operand()}, &${this.operand()}${close}`;
    const args = open + this.arguments() + close;
    if (random.oneIn(2)) return args;
    const bars = random.oneIn(3) ? "" : `|${this.parameters()} |`;
    return random.oneIn(2) ? `${args}{ ${bars}${this.body()}}` : `${args} do ${bars}${this.guardedBody()}`;
  }

  private clauses(): string {
    const { random, level } = this;
    const body = (): string =>
      level.guardedFnClauses && random.oneIn(3) ? `do${this.guardedBody()}` : `{${this.body()}}`;
    return `${random.several(1, 2, () => `->${this.signature()}${this.guard()} ${body()}\n`).join("")}end`;
  }

  protected signature(): string {
    return `(${this.parameters()})${this.level.returnTypes && this.random.oneIn(6) ? " : T | U" : ""}`;
  }

  private parameters(): string {
    const { random, level } = this;
    const parameters = random.several(0, 2, () => this.parameter());
    const hasDefault = level.defaultArguments && random.oneIn(4);
    if (hasDefault) parameters.push(`${this.parameter()} = ${this.operand()}`);
    if (random.oneIn(5)) parameters.splice(hasDefault ? parameters.length : random.below(3), 0, "*rest");
    if (level.namedArguments && random.oneIn(6)) parameters.push(`${random.pick(VARIABLES)} = ${this.operand()}`);
    if (level.namedArguments && random.oneIn(6)) parameters.push("**named");
    if (random.oneIn(5)) parameters.push(level.blockShapes && random.oneIn(2) ? "&c(x)" : "&c");
    return parameters.join(", ");
  }

  private parameter(): string {
    const { random, level } = this;
    const subject = random.oneIn(2) ? random.pick(VARIABLES) : this.pattern(false) + (random.oneIn(3) ? " =: b" : "");
    if (!random.oneIn(4)) return subject;
    return `${subject} : ${level.typeUnions && random.oneIn(2) ? "(Integer | M.K)" : random.pick(CONSTANTS)}`;
  }

  private pattern(takesSetters: boolean): string {
    const { random, level } = this;
    const part = (): string =>
      level.alternatives && random.oneIn(6) ? this.alternatives() : this.pattern(takesSetters);
    const inner = (): string => part() + (level.namedSubpatterns && random.oneIn(6) ? " =: c" : "");
    // A pattern would declare a function's name, which a later `def` could then not take.
    const leaf = (): string => this.leaf().replace(/^(f|g|valueOf)$/, "-1");
    const forms: Form[] = [
      leaf,
      () => random.pick(VARIABLES),
      () => `< ${this.operand()} >`,
      () => `[${this.list(0, inner)}]`,
      () => `[${inner()}, *${random.pick(VARIABLES)}${random.oneIn(2) ? `, ${inner()}` : ""}]`,
      () => `{${this.list(0, () => this.entry(inner))}}`,
      level.layouts && (() => `T{k: ${inner()}}`),
      level.pathPatterns && (() => "M.K"),
      takesSetters && (() => random.pick(["a.f", "b[0]"])),
      level.alternatives && (() => `(${this.alternatives()})`),
      level.rangeLiterals && (() => `(${this.rangePattern()})`),
      level.records && (() => random.pick(["R{a}", "R{a, b}", `R{b: ${inner()}}`, "M.K{a}"])),
    ];
    return this.choose(forms, leaf);
  }

  private rangePattern(): string {
    const { random } = this;
    return random.pick(RANGE_ENDS) + random.pick(["..", "..."]) + random.pick(RANGE_ENDS);
  }

  /** Either all bind the same variable, or none binds any. */
  private alternatives(): string {
    const { random } = this;
    const name = random.pick(VARIABLES);
    const options = random.oneIn(2)
      ? [name, `[${name}]`, `[_, *${name}]`, `{k: ${name}}`, `{${name}}`, `R{a: ${name}}`]
      : [random.pick(LITERALS), random.pick(CONSTANTS), `< ${this.operand()} >`, this.rangePattern(), "[_, _]"];
    return random.several(2, 3, () => random.pick(options)).join(" | ");
  }
}

class PrintingWriter extends ProgramWriter {
  /** A random call seldom meets a random `def`, so this function is called with each number of arguments. */
  calledFunction(name: string): string {
    const { random, level } = this;
    const clauses = random.several(
      1,
      3,
      () => `def ${name}${this.signature()}${this.guard()}\nshow(:entered)${this.guardedBody()}\n`,
    );
    const argument = () => random.pick([...VARIABLES, ...LITERALS, "%T{}"]);
    const block = () => (random.oneIn(4) ? "{ |x| x }" : "");
    const call = (count: number) => `attempt{ ${name}(${random.several(count, count, argument)})${block()} }\n`;
    const namedCall = (count: number) =>
      `attempt{ ${name}(${[...random.several(count, count, argument), ...this.namedArguments(argument)]})${block()} }\n`;
    const namedCalls = level.namedArguments ? [0, 0, 1, 1, 2].map(namedCall) : [];
    return [...clauses, ...[0, 1, 1, 2, 2, 3].map(call), ...namedCalls].join("");
  }

  protected override operand(): string {
    const operand = super.operand();
    if (this.random.oneIn(3)) return `show((${operand}))`;
    return this.random.oneIn(4) ? `attempt{ (${operand}) }` : operand;
  }
}
