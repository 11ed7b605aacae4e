// Literals: numbers, Strings, regexes, Lists and Maps.
import { MAX_DIRECT_ARGUMENTS, SPREAD, shapeOf } from "../runtime/abi.js";
import type {
  Expression,
  Insertion,
  InterpolatedString,
  ListLiteral,
  MagicConstant,
  MapLiteral,
  RangeLiteral,
  RegexLiteral,
  StringLiteral,
} from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import type { Emitter, Operand } from "./emit/emitter.js";
import { quote, type TraceSite } from "./emit/output.js";

/** With more computed elements than this, a List is filled one element at a time, to save temporaries. */
const MAX_HELD_ELEMENTS = 16;

export interface NumberLiteral {
  readonly value: number;
  readonly isFloat: boolean;
}

/** Returns the value of a number literal, which may be negated, if a JavaScript number holds it exactly. */
export function numberLiteral(emitter: Emitter, node: Operand): NumberLiteral | undefined {
  if (node.kind === "Float") return { value: Number(node.digits), isFloat: true };
  if (node.kind === "Integer") {
    const value = Number(node.digits);
    return Number.isSafeInteger(value) ? { value, isFloat: false } : undefined;
  }
  if (node.kind !== "Unary" || node.operator !== "-" || !emitter.level.unaryOperators) return undefined;
  const inner = node.value.kind === "Unary" ? undefined : numberLiteral(emitter, node.value);
  return inner && { value: 0 - inner.value, isFloat: inner.isFloat };
}

/** Returns a JavaScript number in parentheses, so that it can stand beside any operator and before a dot. */
export const rawNumber = (value: number): string => `(${value})`;

const hasSurrogates = (text: string): boolean => /[\ud800-\udfff]/.test(text);

/** A String with surrogates is an object, which is made once. */
function stringAtom(emitter: Emitter, text: string): string {
  return hasSurrogates(text) ? emitter.pool.shared(`string(${quote(text)})`) : quote(text);
}

function magicConstant(emitter: Emitter, { name, start }: MagicConstant): string {
  if (name === "__LINE__") return rawNumber(emitter.source.lineAt(start));
  return emitter.pool.shared(`string(unit.${name === "__FILE__" ? "path" : "folder"})`);
}

export function literalAtom(emitter: Emitter, node: Expression): string | undefined {
  switch (node.kind) {
    case "Nil":
      return "undefined";
    case "Boolean":
      return String(node.value);
    case "String":
      return stringAtom(emitter, node.value);
    case "Symbol":
      return emitter.pool.shared(`symbol(${quote(node.value)})`);
    case "MagicConstant":
      return magicConstant(emitter, node);
    default: {
      const number = numberLiteral(emitter, node);
      if (number === undefined) {
        return node.kind === "Integer"
          ? emitter.pool.shared(`integer(${BigInt.asIntN(64, BigInt(node.digits))}n)`)
          : undefined;
      }
      const isWholeFloat = number.isFloat && Number.isInteger(number.value);
      return isWholeFloat ? emitter.pool.shared(`float(${number.value})`) : rawNumber(number.value);
    }
  }
}

/** Calls one of the library's private natives. */
export function callIntrinsic(emitter: Emitter, name: string, args: string[], target: string, site: TraceSite): void {
  const isSpread = args.length > MAX_DIRECT_ARGUMENTS;
  const entry = emitter.pool.shared(`intrinsic(${quote(name)},${isSpread ? SPREAD : shapeOf(args.length, false)})`);
  emitter.writeCall(target, `${entry}(undefined,${isSpread ? `[${args}]` : args})`, site);
}

/** Joins the parts into `target`. `convert` writes the code that turns an inserted value into a String, in place. */
function concatenate(
  emitter: Emitter,
  parts: readonly (StringLiteral | Insertion)[],
  target: string,
  convert: (piece: string, site: TraceSite) => void,
): void {
  const piece = emitter.temporary();
  let soFar: string | undefined;
  for (const part of parts) {
    if (part.kind === "Insertion") {
      if (part.value === undefined) continue;
      emitter.compileInto(part.value, piece);
      convert(piece, { offset: part.value.start, name: "to_s" });
    }
    const next = part.kind === "String" ? stringAtom(emitter, part.value) : piece;
    emitter.write(`${target}=${soFar === undefined ? next : `concat(${soFar},${next})`};`, {
      offset: part.start,
      name: "+",
    });
    soFar = target;
  }
  if (soFar === undefined) emitter.write(`${target}="";`);
}

export function compileInterpolation(emitter: Emitter, node: InterpolatedString, target: string): void {
  concatenate(emitter, node.parts, target, (piece, site) =>
    emitter.writeCall(piece, `typeof ${piece}==="string"?${piece}:text(${piece})`, site),
  );
}

export function compileRegex(emitter: Emitter, node: RegexLiteral, target: string): void {
  const isConstant = node.parts.every((part) => part.kind === "String");
  const cache = isConstant ? emitter.pool.unique("{}") : undefined;
  if (cache) emitter.write(`if((${target}=${cache}.regex)===undefined){`);
  concatenate(emitter, node.parts, target, (piece, site) =>
    callIntrinsic(emitter, "__regex_piece", [piece], piece, site),
  );
  callIntrinsic(emitter, "__regex", [target, quote(node.flags)], target, { offset: node.start, name: "Regex" });
  if (cache) emitter.write(`${cache}.regex=${target}}`);
}

export const isSplat = (node: Operand): boolean =>
  node.kind === "EvaluatedSplat" || (node.kind !== "Evaluated" && withoutParentheses(node).kind === "Splat");

/** Evaluates arguments or elements, spreading the splats, and returns JavaScript for a new array of them. */
export function arrayOf(emitter: Emitter, nodes: readonly Operand[]): string {
  const computed = nodes.filter((node) => emitter.tryAtom(node) === undefined);
  if (computed.length <= MAX_HELD_ELEMENTS && !computed.some(isSplat)) return `[${emitter.evaluateAll(nodes)}]`;
  const array = emitter.temporary();
  const element = emitter.temporary();
  emitter.write(`${array}=[];`);
  for (const node of nodes) {
    const atom = emitter.tryAtom(node);
    if (atom === undefined) emitter.compileInto(node, element);
    emitter.write(isSplat(node) ? `appendAll(${array},${element});` : `${array}.push(${atom ?? element});`);
  }
  return array;
}

export function compileList(emitter: Emitter, { elements }: ListLiteral, target: string): void {
  const firstSplat = elements.findIndex(isSplat);
  if (firstSplat < 1 || firstSplat < elements.length - 1 || !emitter.options.fastPaths) {
    emitter.write(`${target}=new List(${arrayOf(emitter, elements)});`);
    return;
  }
  // `[first, *rest]` can share the array of `rest`.
  const front = emitter.temporary();
  emitter.write(`${front}=${arrayOf(emitter, elements.slice(0, -1))};`);
  emitter.write(`${target}=${emitter.evaluate(elements[firstSplat])}.after(${front},List);`);
}

export function compileRange(
  emitter: Emitter,
  { first, last, isExclusive, start }: RangeLiteral,
  target: string,
): void {
  const ends = emitter.evaluateAll([first, last]);
  emitter.writeCall(target, `newRange(${ends},${isExclusive})`, { offset: start, name: ".." });
}

/** Returns JavaScript for the keys of a record-like Map: a few Symbols or plain Strings that all differ. */
function fixedKeys({ entries }: MapLiteral): string[] | undefined {
  const keys = new Set<string>();
  for (const { key, value } of entries) {
    if (isSplat(value)) return undefined;
    if (key.kind === "Symbol") keys.add(`symbol(${quote(key.value)})`);
    else if (key.kind === "String" && !hasSurrogates(key.value)) keys.add(quote(key.value));
  }
  return keys.size === entries.length && keys.size > 0 && keys.size <= MAX_HELD_ELEMENTS ? [...keys] : undefined;
}

export function compileMap(emitter: Emitter, node: MapLiteral, target: string): void {
  const keys = emitter.options.fastPaths ? fixedKeys(node) : undefined;
  if (keys) {
    // All the Maps that this literal makes share one array of keys.
    const values = emitter.evaluateAll(node.entries.map(({ value }) => value));
    emitter.write(`${target}=mapOf(${emitter.pool.shared(`[${keys}]`)},[${values}]);`);
    return;
  }
  emitter.write(`${target}=newMap();`);
  for (const entry of node.entries) {
    const used = emitter.temporaries.used;
    const [key, value] = emitter.evaluateAll([entry.key, entry.value]);
    emitter.write(`${target}.set(${key},${value});`);
    emitter.temporaries.used = used;
  }
}
