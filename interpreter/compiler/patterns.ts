// Patterns, as a run of tests that each jump away on a mismatch.

import { shapeOf, slotKey } from "../runtime/contract.js";
import type {
  Attribute,
  Expression,
  Index,
  InstanceVariable,
  LayoutPattern,
  ListPattern,
  LiteralPattern,
  MapPattern,
  Path,
  Pattern,
  RegexLiteral,
  SymbolLiteral,
} from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { dispatchCode, probed } from "./emit/probes.js";
import { typeTest } from "./fast-paths/type-tests.js";
import { callIntrinsic, numberLiteral, rawNumber } from "./literals.js";
import { constantCode, pathExpression } from "./variables.js";

export interface Matching {
  /** The statement for a mismatch. */
  readonly fail: string;
  /** Whether an error in a pin or constant is just a mismatch, as it is in a parameter. */
  readonly isLenient: boolean;
  bind(name: string, value: string): void;
  assign(target: InstanceVariable | Attribute | Index, value: string): void;
}

/** The value of a pin or constant. If it is lenient, that is `null` after an error. */
function patternValue(emitter: Emitter, node: Expression | Path, isLenient: boolean): string {
  const expression = node.kind === "Path" ? pathExpression(node) : node;
  if (!isLenient || emitter.atom(expression) !== undefined) return emitter.value(expression);
  const result = emitter.temporary();
  if (expression.kind === "Constant") {
    emitter.write(`${result}=${constantCode(emitter, expression.name, false)};`);
    return result;
  }
  const exit = { label: emitter.label(), result };
  emitter.write(`${exit.label}:try{`);
  emitter.within({ kind: "def", exit }, emitter.scope, () =>
    emitter.conditionally(() => emitter.into(expression, result)),
  );
  emitter.write(`}catch(error){${result}=caught(error)}`);
  return result;
}

/** The test of a value against a pin, constant or restriction. */
export function matchesCode(emitter: Emitter, node: Expression | Path, value: string, isLenient: boolean): string {
  const pattern = patternValue(emitter, node, isLenient);
  const name = node.kind === "Path" ? node.names.at(-1)?.text : node.kind === "Constant" ? node.name : undefined;
  if (name !== undefined && emitter.wantsSpeed) return typeTest(emitter, name, pattern, value);
  return `matches(${pattern},${value},${dispatchCode(value)})`;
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
  const atom = emitter.atom(literal);
  const isUnique =
    literal.kind === "Nil" || literal.kind === "Boolean" || literal.kind === "Symbol" || atom?.startsWith('"');
  return isUnique ? `(${value}===${atom})` : matchesCode(emitter, literal, value, isLenient);
}

/**
 * Visits `count` positions in the order of matching: those before the splat, those after it from the last, and
 * then the splat. `fromEnd` is how far a position after the splat is from the end, from 1.
 */
export function inMatchingOrder(
  count: number,
  splat: number,
  visit: (position: number, fromEnd: number | undefined) => void,
): void {
  for (let position = 0; position < (splat === -1 ? count : splat); position++) visit(position, undefined);
  if (splat === -1) return;
  for (let position = count - 1; position > splat; position--) visit(position, count - position);
  visit(splat, undefined);
}

function matchList(emitter: Emitter, { elements }: ListPattern, list: string, matching: Matching): void {
  const splat = elements.findIndex((element) => element.kind === "SplatPattern");
  const size = `${list}.items.length-${list}.head`;
  const isWrongSize = splat === -1 ? `${size}!==${elements.length}` : `${size}<${elements.length - 1}`;
  emitter.write(`if(!${probed(list)}.isList||${isWrongSize})${matching.fail}`);
  const part = emitter.temporary();
  inMatchingOrder(elements.length, splat, (position, fromEnd) => {
    const element = elements[position];
    if (element.kind === "SplatPattern") {
      emitter.write(`${part}=new List(${list}.toArray(${splat},${size}-${elements.length - splat - 1}));`);
    } else {
      emitter.write(
        `${part}=${list}.items[${fromEnd ? `${list}.items.length-${fromEnd}` : `${list}.head+${position}`}];`,
      );
    }
    match(emitter, element.kind === "SplatPattern" ? element.pattern : element, part, matching);
  });
}

function matchMap(emitter: Emitter, { entries }: MapPattern, map: string, matching: Matching): void {
  emitter.write(`if(!${probed(map)}.isMap)${matching.fail}`);
  const part = emitter.temporary();
  for (const entry of entries) {
    const key = patternValue(emitter, entry.key, matching.isLenient);
    const table = entry.key.kind === "Symbol" ? `${map}.table` : map;
    emitter.write(
      `if(${key}===null||(${part}=${table}.get(${key}))===undefined&&!${table}.has(${key}))${matching.fail}`,
    );
    match(emitter, entry.pattern, part, matching);
  }
}

function matchLayout(emitter: Emitter, node: LayoutPattern, value: string, matching: Matching): void {
  const names = node.entries.map(({ key }) => (key as SymbolLiteral).value);
  const type = patternValue(emitter, node.type, matching.isLenient);
  const request = emitter.pool.unique(`{keys:[${names.map(quote)}],checked:undefined}`);
  emitter.write(`if(!hasLayout(${type},${dispatchCode(value)},${request}))${matching.fail}`, {
    offset: node.start,
    name: "struct",
  });
  const part = emitter.temporary();
  node.entries.forEach((entry, index) => {
    const key = slotKey("layout", names[index], shapeOf(0, false));
    emitter.call(part, `(${probed(value)}.${key}??missLayout(${value},"${key}"))(${value})`, {
      offset: entry.start,
      name: names[index],
    });
    match(emitter, entry.pattern, part, matching);
  });
}

function matchRegex(emitter: Emitter, node: RegexLiteral, value: string, matching: Matching): void {
  const regex = patternValue(emitter, node, matching.isLenient);
  const groups = emitter.temporary();
  emitter.write(`if(${regex}===null)${matching.fail}`);
  const names = node.groups.map(({ text }) => quote(text));
  callIntrinsic(emitter, "__regex_groups", [regex, value, ...names], groups, { offset: node.start, name: "match" });
  emitter.write(`if(${groups}===undefined)${matching.fail}`);
  for (const [index, { text }] of node.groups.entries()) matching.bind(text, `${groups}.at(${index})`);
}

/** Matches `value`, which holds whatever the pattern's pins do. */
export function match(emitter: Emitter, pattern: Pattern, value: string, matching: Matching): void {
  const used = emitter.temporaries.used;
  const site = { offset: pattern.start, name: "=:" };
  switch (pattern.kind) {
    case "Variable":
      matching.bind(pattern.name, value);
      break;
    case "InstanceVariable":
      matching.assign(pattern, value);
      break;
    case "SetterPattern":
      matching.assign(pattern.target, value);
      break;
    case "Constant":
    case "Path":
    case "Pin":
      emitter.write(`if(!${matchesCode(emitter, pattern, value, matching.isLenient)})${matching.fail}`, site);
      break;
    case "LiteralPattern":
      emitter.write(`if(!${literalTest(emitter, pattern, value, matching.isLenient)})${matching.fail}`);
      break;
    case "ListPattern":
      matchList(emitter, pattern, value, matching);
      break;
    case "MapPattern":
      matchMap(emitter, pattern, value, matching);
      break;
    case "LayoutPattern":
      matchLayout(emitter, pattern, value, matching);
      break;
    case "Regex":
      matchRegex(emitter, pattern, value, matching);
      break;
    case "NamedPattern":
      match(emitter, pattern.pattern, value, matching);
      matching.bind(pattern.variable.name, value);
      break;
    case "ParenthesizedPattern":
      match(emitter, pattern.pattern, value, matching);
      break;
    case "UnmatchablePattern":
      emitter.write(matching.fail);
      break;
    default:
      pattern satisfies never;
  }
  emitter.temporaries.used = used;
}
