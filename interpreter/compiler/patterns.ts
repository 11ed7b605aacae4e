// Patterns. Each compiles to a series of tests, and each test jumps away on a mismatch.

import { inMatchingOrder } from "../analysis/matching-order.js";
import { shapeOf, slotKey } from "../runtime/abi.js";
import { nameOf } from "../syntax/pattern-variables.js";
import type {
  AlternativesPattern,
  Attribute,
  Expression,
  Index,
  InstanceVariable,
  LayoutPattern,
  ListPattern,
  LiteralPattern,
  MapPattern,
  Name,
  Path,
  Pattern,
  RangePattern,
  RegexLiteral,
  Span,
  SymbolLiteral,
} from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { dispatchOf, nilSafe } from "./emit/snippets.js";
import { elementAt, sizeOfList } from "./fast-paths/list-access.js";
import { isNumber } from "./fast-paths/number-paths.js";
import { typeTest } from "./fast-paths/type-tests.js";
import { callIntrinsic, numberLiteral, rawNumber } from "./literals.js";
import { constantCode, pathExpression } from "./variables.js";

/** What a pattern does on a mismatch, and with the parts that it has matched. */
export interface MatchContext {
  /** Returns the JavaScript statement to run when `value` does not match `pattern`, or lacks a key that it asks for. */
  fail(pattern: Span, value: string, missingKey?: string): string;
  /** True if an error in a pin or constant counts as a mismatch, as it does in a parameter. */
  readonly isLenient: boolean;
  bind(name: Name, value: string): void;
  assign(target: InstanceVariable | Attribute | Index, value: string): void;
}

/** Evaluates a pin or constant. If `isLenient`, an error in it gives `null`, which matches nothing. */
function patternValue(emitter: Emitter, node: Expression | Path, isLenient: boolean): string {
  const expression = node.kind === "Path" ? pathExpression(node) : node;
  if (!isLenient || emitter.tryAtom(expression) !== undefined) return emitter.evaluate(expression);
  const result = emitter.temporary();
  if (expression.kind === "Constant") {
    emitter.write(`${result}=${constantCode(emitter, expression, false)};`);
    return result;
  }
  const exit = { label: emitter.label(), result };
  emitter.write(`${exit.label}:try{`);
  emitter.within({ kind: "def", exit }, emitter.scope, () => emitter.compileInto(expression, result));
  emitter.write(`}catch(error){${result}=caught(error)}`);
  return result;
}

/** Evaluates a pin, constant or restriction, and returns JavaScript that tests `value` against it. */
export function matchesCode(emitter: Emitter, node: Expression | Path, value: string, isLenient: boolean): string {
  const pattern = patternValue(emitter, node, isLenient);
  const name = node.kind === "Path" ? node.names.at(-1)?.text : node.kind === "Constant" ? node.name : undefined;
  if (name !== undefined && emitter.usesFastPaths) return typeTest(emitter, name, pattern, value);
  return `matches(${pattern},${value},${dispatchOf(value)})`;
}

function literalTest(emitter: Emitter, { value: literal }: LiteralPattern, value: string, isLenient: boolean): string {
  const isNegative = literal.kind === "Unary";
  const number = numberLiteral(emitter, isNegative ? literal.value : literal);
  if (number) {
    const expected = rawNumber(isNegative ? 0 - number.value : number.value);
    if (Math.abs(number.value) <= Number.MAX_SAFE_INTEGER) {
      // The one object that can be the same as a plain number is a whole Float.
      const isSame = emitter.options.fastPaths ? `doubleOf(${value})===${expected}` : `same(${expected},${value})`;
      return `(${value}===${expected}||typeof ${value}==="object"&&${isSame})`;
    }
  }
  const atom = emitter.tryAtom(literal);
  const isUnique =
    literal.kind === "Nil" || literal.kind === "Boolean" || literal.kind === "Symbol" || atom?.startsWith('"');
  return isUnique ? `(${value}===${atom})` : matchesCode(emitter, literal, value, isLenient);
}

function matchList(emitter: Emitter, node: ListPattern, list: string, context: MatchContext): void {
  const { elements } = node;
  const splat = elements.findIndex((element) => element.kind === "SplatPattern");
  const size = sizeOfList(list);
  const isWrongSize = splat === -1 ? `${size}!==${elements.length}` : `${size}<${elements.length - 1}`;
  emitter.write(`if(!${nilSafe(list)}.isList||${isWrongSize})${context.fail(node, list)}`);
  const part = emitter.temporary();
  inMatchingOrder(elements.length, splat, (position, fromEnd) => {
    const element = elements[position];
    const after = elements.length - position - 1;
    if (element.kind !== "SplatPattern") {
      emitter.write(`${part}=${elementAt(list, fromEnd ? `${size}-${fromEnd}` : `${position}`)};`);
    } else if (after === 0 && emitter.options.fastPaths) {
      emitter.write(`${part}=${list}.tail(${position},List);`);
    } else emitter.write(`${part}=new List(${list}.toArray(${position},${size}-${after}));`);
    match(emitter, element.kind === "SplatPattern" ? element.pattern : element, part, context);
  });
}

function matchMap(emitter: Emitter, node: MapPattern, map: string, context: MatchContext): void {
  emitter.write(`if(!${nilSafe(map)}.isMap)${context.fail(node, map)}`);
  const part = emitter.temporary();
  for (const entry of node.entries) {
    const key = patternValue(emitter, entry.key, context.isLenient);
    emitter.write(`if(${key}===null||(${part}=${map}.getOr(${key},null))===null)${context.fail(node, map, key)}`);
    match(emitter, entry.pattern, part, context);
  }
}

function matchLayout(emitter: Emitter, node: LayoutPattern, value: string, context: MatchContext): void {
  const names = node.entries.map(({ key }) => (key as SymbolLiteral).value);
  const type = patternValue(emitter, node.type, context.isLenient);
  const request = emitter.pool.unique(`{keys:[${names.map(quote)}],checked:undefined}`);
  emitter.write(`if(!hasLayout(${type},${dispatchOf(value)},${request}))${context.fail(node, value)}`, {
    offset: node.start,
    name: "struct",
  });
  const part = emitter.temporary();
  node.entries.forEach((entry, index) => {
    const key = slotKey("layout", names[index], shapeOf(0, false));
    emitter.writeCall(part, `(${nilSafe(value)}.${key}??missLayout(${value},"${key}"))(${value})`, {
      offset: entry.start,
      name: names[index],
    });
    match(emitter, entry.pattern, part, context);
  });
}

function matchRegex(emitter: Emitter, node: RegexLiteral, value: string, context: MatchContext): void {
  const regex = patternValue(emitter, node, context.isLenient);
  const groups = emitter.temporary();
  emitter.write(`if(${regex}===null)${context.fail(node, value)}`);
  const names = node.groups.map(({ text }) => quote(text));
  callIntrinsic(emitter, "__regex_groups", [regex, value, ...names], groups, { offset: node.start, name: "match" });
  emitter.write(`if(${groups}===undefined)${context.fail(node, value)}`);
  for (const [index, group] of node.groups.entries()) context.bind(group, `${groups}.at(${index})`);
}

function matchRange(emitter: Emitter, node: RangePattern, value: string, context: MatchContext): void {
  const ends = [node.first, node.last].map((end) => (end.kind === "LiteralPattern" ? end.value : end));
  const [low, high] = ends.map((end) => (end.kind === "Path" ? undefined : numberLiteral(emitter, end)));
  const test = `isWithin(${ends.map((end) => patternValue(emitter, end, context.isLenient))},${node.isExclusive},${value})`;
  const fast =
    low && high && emitter.usesFastPaths
      ? `${isNumber(value)}?${rawNumber(low.value)}<=${value}&&${value}${node.isExclusive ? "<" : "<="}${rawNumber(high.value)}:`
      : "";
  emitter.write(`if(!(${fast}${test}))${context.fail(node, value)}`, { offset: node.start, name: "=:" });
}

/** Each option puts its parts into the same locals, and only those of the one that matches are bound. */
function matchAlternatives(emitter: Emitter, node: AlternativesPattern, value: string, context: MatchContext): void {
  const { scope, output } = emitter;
  const outerPending = scope.pending;
  const parts = new Map<string, { local: string; bind: (local: string) => void }>();
  const declarations = output.reserve();
  const matched = emitter.label();
  emitter.write(`${matched}:{`);
  for (const option of node.options) {
    const failed = emitter.label();
    const pending = new Map(outerPending);
    const hold = (name: string, part: string, bind: (local: string) => void): void => {
      const held = parts.get(name) ?? { local: output.freshName("part"), bind };
      parts.set(name, held);
      pending.set(name, held.local);
      emitter.write(`${held.local}=${part};`);
    };
    scope.pending = pending;
    emitter.write(`${failed}:{`);
    match(emitter, option, value, {
      fail: () => `break ${failed};`,
      isLenient: context.isLenient,
      bind: (name, part) => hold(name.text, part, (local) => context.bind(name, local)),
      assign: (target, part) => hold((target as InstanceVariable).name, part, (local) => context.assign(target, local)),
    });
    emitter.write(`break ${matched}}`);
  }
  scope.pending = outerPending;
  emitter.write(`${context.fail(node, value)}}`);
  for (const { local, bind } of parts.values()) {
    output.fill(declarations, `let ${local};`);
    bind(local);
  }
}

/** Writes the tests of a pattern. `value` is an atom that evaluating the pattern's pins cannot change. */
export function match(emitter: Emitter, pattern: Pattern, value: string, context: MatchContext): void {
  const used = emitter.temporaries.used;
  const site = { offset: pattern.start, name: "=:" };
  switch (pattern.kind) {
    case "Variable":
      context.bind(nameOf(pattern), value);
      break;
    case "InstanceVariable":
      context.assign(pattern, value);
      break;
    case "SetterPattern":
      context.assign(pattern.target, value);
      break;
    case "Constant":
    case "Path":
    case "Pin":
      emitter.write(
        `if(!${matchesCode(emitter, pattern, value, context.isLenient)})${context.fail(pattern, value)}`,
        site,
      );
      break;
    case "LiteralPattern":
      emitter.write(`if(!${literalTest(emitter, pattern, value, context.isLenient)})${context.fail(pattern, value)}`);
      break;
    case "ListPattern":
      matchList(emitter, pattern, value, context);
      break;
    case "MapPattern":
      matchMap(emitter, pattern, value, context);
      break;
    case "LayoutPattern":
      matchLayout(emitter, pattern, value, context);
      break;
    case "Regex":
      matchRegex(emitter, pattern, value, context);
      break;
    case "NamedPattern":
      match(emitter, pattern.pattern, value, context);
      context.bind(nameOf(pattern.variable), value);
      break;
    case "RangePattern":
      matchRange(emitter, pattern, value, context);
      break;
    case "AlternativesPattern":
      matchAlternatives(emitter, pattern, value, context);
      break;
    case "ParenthesizedPattern":
      match(emitter, pattern.pattern, value, context);
      break;
    case "UnmatchablePattern":
      emitter.write(context.fail(pattern, value));
      break;
    default:
      pattern satisfies never;
  }
  emitter.temporaries.used = used;
}
