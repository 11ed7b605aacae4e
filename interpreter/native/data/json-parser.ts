// Reads JSON by RFC 8259. `JSON.parse` would lose the order of keys, large Integers, and `1.0` as distinct from `1`.

import { encodeIfAscii, isStrayAt } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { fromBigInt } from "../../runtime/values/integers.js";
import type { MystMap } from "../../runtime/values/map.js";
import { toFloat } from "../../runtime/values/numbers.js";
import { textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString, Numeric, Value } from "../../runtime/values/values.js";
import { dataStart, describeCharacter, parseError } from "./data-text.js";
import { EXACT_DIGITS } from "./fixed-point.js";
import { POWERS_OF_TEN } from "./format-numbers.js";
import { type ObjectShape, ObjectShapes } from "./json-shapes.js";

/** How deeply Lists and Maps may nest, when read or written. The recursion then fits even a small stack. */
export const MAX_JSON_DEPTH = 1000;

/** A number of more digits never fits 64 bits. */
const MAX_INTEGER_DIGITS = 19;

const createStringShapes = (): ObjectShapes => new ObjectShapes((name) => name);
const createSymbolShapes = (runtime: Runtime): ObjectShapes => new ObjectShapes((name) => runtime.symbol(name));

/** Making an array of bytes takes longer than reading a short text does, so the parsers of a VM reuse one. */
const createSpareCodes = (): Uint8Array => new Uint8Array(65_536);

// biome-ignore format: a table of character codes
enum Code {
  Tab = 9, LineFeed = 10, Return = 13, Space = 32, Quote = 34, Plus = 43, Comma = 44, Minus = 45, Point = 46, Zero = 48,
  Nine = 57, Colon = 58, UpperE = 69, OpenList = 91, Backslash = 92, CloseList = 93, LowerE = 101, LowerF = 102,
  LowerN = 110, LowerT = 116, LowerU = 117, OpenMap = 123, CloseMap = 125,
  PastAscii = 128, FirstSurrogate = 0xd800, Unusual = 0,
}

const ESCAPE_LETTERS = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

const isBlank = (code: number): boolean =>
  code === Code.Space || code === Code.LineFeed || code === Code.Return || code === Code.Tab;

const isDigit = (code: number): boolean => code >= Code.Zero && code <= Code.Nine;

/**
 * Returns a byte for each unit of the text, and one for its end, since V8 reads bytes several times as quickly. ASCII is
 * itself. The end, and whatever may be a surrogate, is `Code.Unusual`, which like any control character stops each loop.
 */
function codesOf(runtime: Runtime, text: string): Uint8Array {
  const spare = runtime.state(createSpareCodes);
  const codes = text.length < spare.length ? spare : new Uint8Array(text.length + 1);
  if (!encodeIfAscii(text, codes)) {
    for (let offset = 0; offset < text.length; offset++) {
      const unit = text.charCodeAt(offset);
      codes[offset] = unit < Code.FirstSurrogate ? Math.min(unit, Code.PastAscii) : Code.Unusual;
    }
  }
  codes[text.length] = Code.Unusual;
  return codes;
}

export class JsonParser {
  private readonly text: string;
  private readonly codes: Uint8Array;
  private at: number;
  private readonly shapes: ObjectShapes;
  /** The values of the objects that are being read, up to `pendingCount`. Each is copied out at its exact size. */
  private readonly pending: Value[] = [undefined];
  private pendingCount = 0;

  constructor(
    private readonly runtime: Runtime,
    source: MystString,
    private readonly hasSymbolKeys: boolean,
  ) {
    this.text = textOf(source);
    this.at = dataStart(runtime, "JSON", this.text);
    this.codes = codesOf(runtime, this.text);
    this.shapes = runtime.state(hasSymbolKeys ? createSymbolShapes : createStringShapes);
  }

  parse(): Value {
    const value = this.value(0, this.shapes.empty);
    this.peek();
    if (this.at < this.text.length) this.expected("the end of the text");
    return value;
  }

  /** Skips white space, and returns the code of the next character. */
  private peek(): number {
    let code = this.codes[this.at];
    while (code <= Code.Space && isBlank(code)) code = this.codes[++this.at];
    return code;
  }

  /** `owner` is the shape of the nearest object around the value, up to the key that leads to it. */
  private value(depth: number, owner: ObjectShape): Value {
    const code = this.peek();
    if (code === Code.Quote) return this.string();
    if (code === Code.Minus || isDigit(code)) return this.number();
    if (code === Code.OpenMap) return this.map(depth + 1, owner);
    if (code === Code.OpenList) return this.list(depth + 1, owner);
    if (code === Code.LowerT) return this.word("true", true);
    if (code === Code.LowerF) return this.word("false", false);
    return code === Code.LowerN ? this.word("null", undefined) : this.expected("a value");
  }

  private word(word: string, value: Value): Value {
    for (let index = 0; index < word.length; index++, this.at++) {
      if (this.codes[this.at] !== word.charCodeAt(index)) this.expected(`the rest of \`${word}\``);
    }
    return value;
  }

  /** Consumes an opening bracket, and returns whether an element follows. */
  private open(depth: number, closer: number): boolean {
    if (depth > MAX_JSON_DEPTH) this.fail(`nested too deeply (the limit is ${MAX_JSON_DEPTH} levels)`);
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  /** Consumes a comma or the closing bracket, and returns whether an element follows. */
  private continues(closer: number): boolean {
    const code = this.peek();
    if (code !== Code.Comma && code !== closer) this.expected(`\`,\` or \`${String.fromCharCode(closer)}\``);
    this.at++;
    return code === Code.Comma;
  }

  private list(depth: number, owner: ObjectShape): Value {
    if (!this.open(depth, Code.CloseList)) return this.runtime.list([]);
    const first = this.value(depth, owner);
    if (!this.continues(Code.CloseList)) return this.runtime.list([first]);
    // An array literal allocates only the room that it needs, while a first `push` would reserve 17 places.
    const items = [first, this.value(depth, owner)];
    while (this.continues(Code.CloseList)) items.push(this.value(depth, owner));
    return this.runtime.list(items);
  }

  private map(depth: number, owner: ObjectShape): Value {
    const base = this.pendingCount;
    let shape = this.shapes.empty;
    for (let hasMore = this.open(depth, Code.CloseMap); hasMore; hasMore = this.continues(Code.CloseMap)) {
      const isFirst = shape.size === 0;
      let next = isFirst ? owner.likelyInside : shape.likelyNext;
      if (next === undefined || !this.passSpelling(next.spelling)) {
        const name = this.keyName();
        next = typeof name === "string" ? this.shapes.after(shape, name) : undefined;
        if (next === undefined) return this.restOfMap(this.takeMap(shape, base), name, depth, shape);
        if (isFirst) owner.likelyInside = next;
        else shape.likelyNext = next;
      }
      shape = next;
      const value = this.valueAfterKey(depth, shape);
      this.pending[this.pendingCount++] = value;
    }
    return this.takeMap(shape, base);
  }

  private takeMap(shape: ObjectShape, base: number): MystMap {
    const values = this.pending.slice(base, this.pendingCount);
    this.pendingCount = base;
    return this.runtime.mapOf(shape.keys, values);
  }

  /** Reads on from a key that has no shape, and has been consumed. */
  private restOfMap(map: MystMap, firstName: MystString, depth: number, owner: ObjectShape): MystMap {
    for (let name = firstName; ; name = this.keyName()) {
      map.set(this.hasSymbolKeys ? this.runtime.symbol(textOf(name)) : name, this.valueAfterKey(depth, owner));
      if (!this.continues(Code.CloseMap)) return map;
    }
  }

  /** Consumes a key if it is written with exactly these codes, and there are any. */
  private passSpelling(spelling: readonly number[]): boolean {
    this.peek();
    const { codes, at } = this;
    for (let index = 0; index < spelling.length; index++) if (codes[at + index] !== spelling[index]) return false;
    this.at = at + spelling.length;
    return spelling.length > 0;
  }

  private keyName(): MystString {
    return this.peek() === Code.Quote ? this.string() : this.expected("a key in double quotes");
  }

  private valueAfterKey(depth: number, owner: ObjectShape): Value {
    if (this.peek() !== Code.Colon) this.expected("`:`");
    this.at++;
    return this.value(depth, owner);
  }

  /** Returns the end of the run of ordinary characters in a string, which can be copied as they are. */
  private plainEnd(start: number): number {
    const { codes } = this;
    let end = start;
    for (let code = codes[end]; code >= Code.Space && code !== Code.Quote && code !== Code.Backslash; )
      code = codes[++end];
    return end;
  }

  private string(): MystString {
    const start = this.at + 1;
    const end = this.plainEnd(start);
    if (this.codes[end] !== Code.Quote) return this.unusualString(start);
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  /** Reads a string that has escapes, surrogates or an error. */
  private unusualString(start: number): MystString {
    let result = "";
    let copiedTo = start;
    let mayBeWide = false;
    for (this.at = this.plainEnd(start); this.codes[this.at] !== Code.Quote; this.at = this.plainEnd(this.at)) {
      const code = this.text.charCodeAt(this.at);
      if (this.at === this.text.length || code < Code.Space)
        this.expected("a closing quote, or an escape for a control character");
      if (code !== Code.Backslash && isStrayAt(this.text, this.at))
        this.fail("a byte that is not UTF-8; save the text as UTF-8");
      this.at++;
      mayBeWide ||= code !== Code.Backslash || this.codes[this.at] === Code.LowerU;
      if (code !== Code.Backslash) continue;
      result += this.text.slice(copiedTo, this.at - 1) + this.escape();
      copiedTo = this.at;
    }
    result += this.text.slice(copiedTo, this.at++);
    return mayBeWide ? toMystString(result) : result;
  }

  /** Reads an escape whose backslash has been consumed. */
  private escape(): string {
    const letter = this.text[this.at];
    if (letter === "u") return this.unicodeEscape();
    const index = letter === undefined ? -1 : ESCAPE_LETTERS.indexOf(letter);
    if (index === -1) this.expected('one of `" \\ / b f n r t u` after the backslash');
    this.at++;
    return ESCAPED[index];
  }

  /** Half a surrogate pair is no character, and becomes U+FFFD. */
  private unicodeEscape(): string {
    let unit = 0;
    for (const end = ++this.at + 4; this.at < end; this.at++) {
      const digit = Number.parseInt(this.text.charAt(this.at), 16);
      if (Number.isNaN(digit)) this.expected("a hexadecimal digit");
      unit = unit * 16 + digit;
    }
    if (unit < 0xd800 || unit > 0xdfff) return String.fromCharCode(unit);
    const following = this.text.slice(this.at, this.at + 6);
    if (unit > 0xdbff || !/^\\u[dD][c-fC-F][\da-fA-F]{2}$/.test(following)) return "\ufffd";
    this.at += following.length;
    return String.fromCharCode(unit, Number.parseInt(following.slice(2), 16));
  }

  /** Consumes one digit or more, and returns `leading` with them appended. */
  private digits(leading: number): number {
    let value = leading;
    let code = this.codes[this.at];
    if (!isDigit(code)) this.expected("a digit");
    for (; isDigit(code); code = this.codes[++this.at]) value = value * 10 + (code - Code.Zero);
    return value;
  }

  private number(): Numeric {
    const start = this.at;
    const isNegative = this.codes[start] === Code.Minus;
    const firstDigit = isNegative ? ++this.at : start;
    let units = 0;
    if (this.codes[firstDigit] === Code.Zero) this.at++;
    else units = this.digits(0);
    const wholeDigits = this.at - firstDigit;

    let places = 0;
    if (this.codes[this.at] === Code.Point) {
      const fractionStart = ++this.at;
      units = this.digits(units);
      places = this.at - fractionStart;
    }
    const hasExponent = this.passExponent();
    if (!hasExponent && wholeDigits + places <= EXACT_DIGITS) {
      if (places === 0) return isNegative ? 0 - units : units;
      return toFloat((isNegative ? -units : units) / POWERS_OF_TEN[places]);
    }

    const written = this.text.slice(start, this.at);
    if (!hasExponent && places === 0 && wholeDigits <= MAX_INTEGER_DIGITS) {
      const exact = BigInt(written);
      if (BigInt.asIntN(64, exact) === exact) return fromBigInt(exact);
    }
    return toFloat(Number(written));
  }

  private passExponent(): boolean {
    const letter = this.codes[this.at];
    if (letter !== Code.LowerE && letter !== Code.UpperE) return false;
    const sign = this.codes[++this.at];
    if (sign === Code.Plus || sign === Code.Minus) this.at++;
    this.digits(0);
    return true;
  }

  private expected(what: string): never {
    this.fail(`expected ${what}, but found ${describeCharacter(this.text, this.at)}`);
  }

  private fail(reason: string): never {
    throw parseError(this.runtime, "JSON", this.text, this.at, reason);
  }
}
