import type { Level } from "../../interpreter/releases.js";
import type { Random } from "./random.js";

// The square root of 2^53 is negative here, or a String could be repeated that often.
// biome-ignore format: a table of edges
const NUMBERS = [
  "0", "1", "2", "7", "-1", "-3", "2147483647", "2147483648", "-2147483648", "4294967296", "-94906267", "1000000007",
  "4294967291",
  "9007199254740991", "9007199254740992", "-9007199254740993", "4611686018427387904", "9223372036854775807",
  "0.0", "2.0", "-4.0", "0.5", "-2.5", "0.1", "9007199254740992.0", "(0.0 * -1)", "(1.0 / 3)",
];
const OTHERS = [
  "nil",
  "true",
  "false",
  '"a"',
  '"😀"',
  ":k",
  ":j",
  "[1, 2]",
  "{k: 1}",
  "%Base{3}",
  "%Left{2.5}",
  "%Right{4}",
  "%Shadow.Base{}",
];
const OPERATORS = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];

const PRELUDE = `defmodule Mixed
  def weight; value * 2; end
end
defmodule Later
  def weight; value - 1; end
  def map(&block); [:later]; end
end
deftype Base
  include Mixed
  include Enumerable
  LIMIT = 3
  def initialize(@value); end
  def value; @value; end
  def limit; LIMIT; end
  def +(other); %Left{other}; end
  def ==(other); other == 2; end
  def to_s; "base <(@value)>"; end
  def each(&block); [@value, 1, 2].each(&block); end
  def twice(&block); block(1); block(2); end
end
deftype Left : Base; end
deftype Right : Base
  def value; 11; end
end
def kind(0); :zero; end
def kind(2.0); :two; end
def kind(n : Integer); :integer; end
def kind(f : Float); :float; end
def kind(s : String); :string; end
def kind(l : Later); :later; end
def kind(b : Mixed); b.weight; end
def kind([first, *rest]); rest.size; end
defmodule Shadow
  deftype Base; end
  Float = nil
  def sort(b : Base); :inner; end
  def sort(Float); :nothing; end
  def sort(other); :rest; end
end
def sort(b : Base); :outer; end
def sort(other); :rest; end
NOTES = []
MASK = 4294967295
def note(value); NOTES.push(value); value; end
def relay(value); kind(value); end
def brief(text : String); text.size > 200 && text.size || text; end
def brief(other); other; end
def attempt(&block)
  brief(block())
rescue error
  brief("error: <(error)>")
end
`;

/** Each changes what some cached or copied call must do from then on. */
const REOPENINGS = [
  "deftype Left; def weight; 100; end; end",
  "deftype Left; include Later; end",
  "deftype Right; LIMIT = 9; end",
  "deftype Base; def -(other); :minus; end; def negate; :negated; end; def !; :not; end; end",
  "deftype List; def map(&block); [:mine]; end; end",
  "deftype Range; def each(&block); block(0); end; def select(&block); [:mine]; end; end",
  "deftype Integer; def +(other); 0; end; def weight; self; end; include Mixed; def value; 5; end; end",
  "deftype String; def -(other); :minus; end; def <(other); true; end; end",
  "deftype Nil; def +(other); other; end; def !; :nothing; end; end",
  "deftype Left; def each(&block); block(5, 6); block(7); end; def twice(&block); 2; end; end",
  "def kind(other); :other; end",
  "def value; :top; end",
  "relay = fn ->(any) { :replaced } end",
];

/** What the releases with records add to the prelude. */
const RECORDS_AND_GUARDS = `defrecord Pair(left, right : Integer | Float = 1)
  def total; left + right; end
end
deftype Box
  @held : Integer | Nil = 0
  def put(@held); secret; end
  private def secret; @held; end
end
deftype Crate : Box; end
def grade(0 | 2.0 | :k | nil); :listed; end
def grade(-3..7 =: n) unless n == 1; :small; end
def grade(0.1...4294967296); :large; end
def grade(Pair{left, right: 1} | [left, _]); left; end
def grade(n) when n < 0; :negative; end
def grade(other); :rest; end
def frame(first : Integer, by = 2, plus = first); [first, by, plus]; end
def frame(*all, by = 3, **others); [all, by, others]; end
`;

const LATER_REOPENINGS = [
  "deftype Pair; def ==(other); true; end; def left; :mine; end; end",
  "deftype Pair; def initialize; left < 7 || raise :invalid; end; end",
  "deftype Crate; def secret; :open; end; end",
  "deftype Box; private def put(a, b); end; end",
  "deftype Integer; def **(other); :power; end; def <=(other); false; end; end",
  "frame = fn ->(first, plus = 0) { :replaced } end",
];

/** The forms that use `RECORDS_AND_GUARDS`, and the other syntax of that release. */
function laterForms(random: Random, next: () => string): (() => string)[] {
  const pair = (): string =>
    random.pick([`%Pair{x}`, `%Pair{${next()}, y}`, `%Pair{right: note(y), left: note(${next()})}`]);
  return [
    () => `${next()} ** ${next()}`,
    () => `grade(${random.pick([next, next, pair])()})`,
    () => `frame(${next()}, ${random.pick(["by", "plus", "first", "other"])}: ${next()})`,
    () => `frame(plus: note(x), **{first: ${next()}})`,
    () => `${pair()}.${random.pick(["total", "left", "to_map", "with(right: x)"])}`,
    () => `${pair()} ${random.pick(["==", "!="])} ${pair()}`,
    () => `{<${pair()}>: 1}[${pair()}]`,
    () => `%${random.pick(["Box", "Crate"])}{}.${random.pick([`put(${next()})`, "put(held: x)", "secret"])}`,
    () => `(${next()})&.${random.pick(["weight", "size", "to_s"])}`,
    () => `[x, y].${random.pick(["map(&:to_s)", "map(&:weight)", "reduce(&:-)"])}`,
    () => `(0${random.pick(["..", "..."])}7).includes?(${next()})`,
  ];
}

const BIT_METHODS = ["bit_and", "bit_or", "bit_xor", "shift_left", "shift_right"];
const BIT_OPERANDS = [
  "x",
  "y",
  "x",
  "y",
  "0",
  "5",
  "21",
  "22",
  "31",
  "32",
  "255",
  "16777619",
  "4294967295",
  "MASK",
  "-1",
];

const BIT_REOPENINGS = [
  "deftype Integer; def bit_xor(other); 77; end; end",
  "defmodule Bits; def shift_left(by); 3; end; end; deftype Integer; include Bits; end",
  "deftype Float; def bit_and(other); :float; end; end",
];

/** Bit operations: alone, under a mask, and on a variable that a block assigns. */
function bitForms(random: Random): (() => string)[] {
  const bits = (depth: number): string => {
    if (depth === 0) return random.pick([...BIT_OPERANDS, "note(y)", "(x = y)"]);
    const [left, right] = [bits(depth - 1), bits(random.below(depth))];
    return random.below(2) === 0
      ? `(${left}).${random.pick(BIT_METHODS)}(${right})`
      : `(${left} ${random.pick(["+", "-", "*"])} ${right})`;
  };
  const masked = (): string => `(${bits(1 + random.below(3))}).bit_and(${random.pick(BIT_OPERANDS)})`;
  return [
    () => `x.${random.pick(BIT_METHODS)}(${bits(0)})`,
    () => bits(2),
    masked,
    masked,
    () => {
      const distance = (): string =>
        `${random.pick(["32", "x", "7"])} ${random.pick(["+", "-"])} ${random.pick(["y", "9"])}`;
      return `x.shift_left(${distance()}).bit_or(x.shift_right(${distance()})).bit_and(MASK)`;
    },
    () => `attempt{ h = x; [y, 7].each{ |e| h = (h * 31 + e).bit_and(MASK) }; h }`,
  ];
}

/** Variables that accumulate Floats, Lists that hold doubles, and Lists that share their array. */
function storageForms(random: Random, formula: () => string): (() => string)[] {
  const operator = (): string => random.pick(OPERATORS.slice(0, 4));
  const update = (): string =>
    random.pick([
      `s ${operator()}= ${formula()}`,
      `s = ${formula()} ${operator()} s`,
      `s = ${random.pick(["x", "y", "nil", "1.0"])}`,
      `when s ${random.pick(["<", "=="])} x; s ${operator()}= y; end`,
      `note(s ${operator()}= 0.5)`,
    ]);
  const change = (list: string): string =>
    random.pick([
      `${list}[${random.pick(["0", "17", "-1", "25"])}] = ${random.pick(["x", "y", "3.0"])}`,
      `${list} = [x, *${list}]`,
      `${list} = [y, x, *${random.pick(["a", "b"])}]`,
      `[_, *${list}] =: ${random.pick(["a", "b"])}`,
      `${list}.${random.pick(["push(x)", "unshift(y)", "pop", "shift", "each{ |e| note(e) }"])}`,
    ]);
  const changes = (): string => random.several(2, 6, () => change(random.pick(["a", "b"]))).join("; ");
  const lists = `a = %Range{1, 20}.map{ |i| i * ${random.pick(["0.5", "0.5", "x"])} }; [_, *b] =: a + [y]`;
  return [
    () => `attempt{ s = 0.0; ${update()}; ${update()}; s }`,
    () => `attempt{ s = 0.0; [1, 2].each{ |_| ${update()}; ${update()} }; [s] }`,
    () => `attempt{ ${lists}; ${changes()}; [a, b] }`,
    () => `attempt{ ${lists}; ${changes()}; a[${random.pick(["1", "x", "30", "-2"])}] ${operator()} b[2] * a[0] }`,
  ];
}

/** A file with no Float in its text is compiled differently. */
const withoutFloatLiterals = (program: string): string =>
  program.replace(/^def (kind|grade)\(.*\d\.\d.*\n/gm, "").replace(/(\d+)\.(\d+)/g, '("$1" + "." + "$2").to_f');

/**
 * A program that runs the same expressions often enough for them to be cached and copied, reopens types, and runs
 * them again. It prints every result, and raises nothing.
 */
export function generateWorkload(random: Random, level: Level): string {
  const operand = (depth: number): string => {
    if (depth > 0 && random.below(3) > 0) return `(${expression(depth - 1)})`;
    return random.pick([random.pick(NUMBERS), random.pick(NUMBERS), "x", "x", "y", "y", random.pick(OTHERS)]);
  };
  const formula = (depth: number): string =>
    depth === 0
      ? random.pick(["x", "y", "x", "y", "note(x)", "note(y)", "(x = y)", "0.5", "2.0", "0.0", "-1.5", "3", "0"])
      : random.pick([`(${step(depth)})`, step(depth)]);
  const step = (depth: number): string =>
    `${formula(depth - 1)} ${random.pick(OPERATORS.slice(0, 4))} ${formula(random.below(depth))}`;
  const ranges = level.rangeLiterals ? ["(1..4)", "(1...4)"] : [];
  const collection = (): string =>
    random.pick(["[x, y, 3]", "%Range{1, 4}", "%Left{x}", "%Right{y}", "{k: x}", "x", ...ranges]);
  const expression = (depth: number): string => {
    const next = (): string => operand(depth);
    const binary = (): string => `${next()} ${random.pick(OPERATORS)} ${next()}`;
    const arithmetic = (): string => `${next()} ${random.pick(OPERATORS.slice(0, 5))} ${next()}`;
    const block = (): string =>
      `{ |e| ${random.pick(["", `e == ${next()} && break ${next()}; `])}e ${random.pick(OPERATORS)} ${next()} }`;
    return random.pick([
      binary,
      binary,
      () => `${formula(2)} ${random.pick(OPERATORS)} ${formula(1)}`,
      () => formula(3),
      () => `attempt{ w = x; w ${random.pick(OPERATORS.slice(0, 4))}= ${formula(1)} }`,
      () => `(${next()} + ${next()}) % ${operand(0)}`,
      () => `${next()} * ${next()} % ${operand(0)}`,
      () => `(${next()} * ${next()} + ${operand(0)}) % ${operand(0)}`,
      arithmetic,
      arithmetic,
      arithmetic,
      () => `${random.pick(["-", "!"])}(${next()})`,
      () => `${random.pick(["kind", "relay", "sort", "Shadow.sort"])}(${next()})`,
      () =>
        `${random.pick(["x", "%Left{x}", "%Right{y}"])}.${random.pick(["weight", "limit", "value", "size", "max"])}`,
      () => `${collection()}.${random.pick(["each", "map", "select", "find", "any?", "twice"])}${block()}`,
      () => `${collection()}[${next()}]`,
      () => `${collection()} + ${collection()}`,
      () => `(${next()}).type ${random.pick(["==", "!="])} ${random.pick(["Left", "Float", "Shadow.Base", "x"])}`,
      () => `attempt{ z = [x, y]; z[${random.pick(["0", "-1", "3", "-3", "1.0", "nil"])}] = ${next()}; z }`,
      ...storageForms(random, () => formula(1)),
      ...(level.stdModule ? bitForms(random) : []),
      ...(level.records ? laterForms(random, next) : []),
    ])();
  };
  const probes = random.several(4, 8, () => `attempt{ ${expression(2)} }`);
  const values = random.several(11, 12, () => random.pick(random.below(4) === 0 ? OTHERS : NUMBERS));
  const round = "VALUES.each{ |first| VALUES.each{ |second| STDOUT.puts(probe(first, second), NOTES.size) } }";
  const reopenings = [
    ...REOPENINGS,
    ...(level.stdModule ? BIT_REOPENINGS : []),
    ...(level.records ? LATER_REOPENINGS : []),
  ];
  const rounds = random.several(2, 3, () => `${random.pick(reopenings)}\n${round}`);
  const program = `${PRELUDE}${level.records ? RECORDS_AND_GUARDS : ""}VALUES = [${values.join(", ")}]\ndef probe(x, y)\n[${probes.join(",\n")}]\nend\n${round}\n${[...new Set(rounds)].join("\n")}\n`;
  return random.below(3) === 0 ? withoutFloatLiterals(program) : program;
}
