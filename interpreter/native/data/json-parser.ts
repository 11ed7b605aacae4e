// Reads JSON by RFC 8259. `JSON.parse` would lose the order of keys, large Integers, and `1.0` as distinct from `1`.

import { isStrayAt } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { fromBigInt } from "../../runtime/values/integers.js";
import { toFloat } from "../../runtime/values/numbers.js";
import { textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString, MystSymbol, Numeric, Value } from "../../runtime/values/values.js";
import { dataStart, describeCharacter, parseError } from "./data-text.js";
import { POWERS_OF_TEN } from "./format-numbers.js";

/** How deeply Lists and Maps may nest, when read or written. The recursion then fits even a small stack. */
export const MAX_JSON_DEPTH = 1000;

/**
 * A number of up to EXACT_DIGITS digits is exact as a double. One of more than MAX_INTEGER_DIGITS never fits 64 bits.
 */
const EXACT_DIGITS = 15;
const MAX_INTEGER_DIGITS = 19;

/** This must be a power of two, because a hash is masked with it. */
const RECENT_KEY_COUNT = 128;

/** Recent keys, indexed by a hash of their text. Reusing one saves making and hashing a String for each record. */
type RecentKeys = { readonly name: string; symbol: MystSymbol | undefined }[];

const createRecentKeys = (): RecentKeys => new Array(RECENT_KEY_COUNT).fill({ name: "", symbol: undefined });

/**
 * Texts up to this length, such as the lines of a log, share their recent keys. A key is a slice of its text, and would
 * keep a long one in memory.
 */
const MAX_SHARING_LENGTH = 10_000;

// biome-ignore format: a table of character codes
enum Code {
  Tab = 9, LineFeed = 10, Return = 13, Space = 32, Quote = 34, Plus = 43, Comma = 44, Minus = 45, Point = 46, Zero = 48,
  Nine = 57, Colon = 58, UpperE = 69, OpenList = 91, Backslash = 92, CloseList = 93, LowerE = 101, LowerF = 102,
  LowerN = 110, LowerT = 116, OpenMap = 123, CloseMap = 125, FirstSurrogate = 0xd800, End = -1,
}

const ESCAPE_LETTERS = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

const isDigit = (code: number): boolean => code >= Code.Zero && code <= Code.Nine;

export class JsonParser {
  private readonly text: string;
  private at: number;
  private readonly recentKeys: RecentKeys;

  constructor(
    private readonly runtime: Runtime,
    source: MystString,
    private readonly hasSymbolKeys: boolean,
  ) {
    this.text = textOf(source);
    this.at = dataStart(runtime, "JSON", this.text);
    this.recentKeys = this.text.length > MAX_SHARING_LENGTH ? createRecentKeys() : runtime.state(createRecentKeys);
  }

  parse(): Value {
    const value = this.value(0);
    if (this.peek() !== Code.End) this.expected("the end of the text");
    return value;
  }

  /** This checks the bound, because V8 deoptimises code that reads past the end of a string. */
  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : Code.End;
  }

  /** Skips white space, and returns the code of the next character. */
  private peek(): number {
    let code = this.codeAt(this.at);
    while (code === Code.Space || code === Code.LineFeed || code === Code.Return || code === Code.Tab) {
      code = this.codeAt(++this.at);
    }
    return code;
  }

  private value(depth: number): Value {
    const code = this.peek();
    if (code === Code.Quote) return this.string();
    if (code === Code.Minus || isDigit(code)) return this.number();
    if (code === Code.OpenMap) return this.map(depth + 1);
    if (code === Code.OpenList) return this.list(depth + 1);
    if (code === Code.LowerT) return this.word("true", true);
    if (code === Code.LowerF) return this.word("false", false);
    return code === Code.LowerN ? this.word("null", undefined) : this.expected("a value");
  }

  private word(word: string, value: Value): Value {
    for (let index = 0; index < word.length; index++, this.at++) {
      if (this.codeAt(this.at) !== word.charCodeAt(index)) this.expected(`the rest of \`${word}\``);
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

  private list(depth: number): Value {
    if (!this.open(depth, Code.CloseList)) return this.runtime.list([]);
    const first = this.value(depth);
    if (!this.continues(Code.CloseList)) return this.runtime.list([first]);
    // An array literal allocates only the room that it needs, while a first `push` would reserve 17 places.
    const items = [first, this.value(depth)];
    while (this.continues(Code.CloseList)) items.push(this.value(depth));
    return this.runtime.list(items);
  }

  private map(depth: number): Value {
    const map = this.runtime.map();
    for (let hasMore = this.open(depth, Code.CloseMap); hasMore; hasMore = this.continues(Code.CloseMap)) {
      if (this.peek() !== Code.Quote) this.expected("a key in double quotes");
      const key = this.key();
      if (this.peek() !== Code.Colon) this.expected("`:`");
      this.at++;
      map.set(key, this.value(depth));
    }
    return map;
  }

  private key(): Value {
    const start = this.at + 1;
    const end = this.plainEnd(start);
    if (this.codeAt(end) !== Code.Quote) {
      const name = this.unusualString(start);
      return this.hasSymbolKeys ? this.runtime.symbol(textOf(name)) : name;
    }
    this.at = end + 1;
    const { text } = this;
    const slot = (text.charCodeAt(start) * 7 + text.charCodeAt(end - 1) * 13 + end - start) & (RECENT_KEY_COUNT - 1);
    let key = this.recentKeys[slot];
    if (key.name.length !== end - start || !this.repeats(key.name, start)) {
      key = { name: text.slice(start, end), symbol: undefined };
      this.recentKeys[slot] = key;
    }
    if (!this.hasSymbolKeys) return key.name;
    key.symbol ??= this.runtime.symbol(key.name);
    return key.symbol;
  }

  /** True if the text has `known` at `start`. For a short key this is faster than `startsWith`. */
  private repeats(known: string, start: number): boolean {
    for (let index = 0; index < known.length; index++) {
      if (known.charCodeAt(index) !== this.text.charCodeAt(start + index)) return false;
    }
    return true;
  }

  /** Returns the end of the run of ordinary characters in a string, which can be copied as they are. */
  private plainEnd(start: number): number {
    const { text } = this;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === Code.Quote || code === Code.Backslash || code < Code.Space || code >= Code.FirstSurrogate) break;
    }
    return end;
  }

  private string(): MystString {
    const start = this.at + 1;
    const end = this.plainEnd(start);
    if (this.codeAt(end) !== Code.Quote) return this.unusualString(start);
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  /** Reads a string that has escapes, surrogates or an error. */
  private unusualString(start: number): MystString {
    let result = "";
    let copiedTo = start;
    for (this.at = this.plainEnd(start); this.codeAt(this.at) !== Code.Quote; this.at = this.plainEnd(this.at)) {
      const code = this.codeAt(this.at);
      if (code < Code.Space) this.expected("a closing quote, or an escape for a control character");
      if (isStrayAt(this.text, this.at)) this.fail("a byte that is not UTF-8; save the text as UTF-8");
      this.at++;
      if (code !== Code.Backslash) continue;
      result += this.text.slice(copiedTo, this.at - 1) + this.escape();
      copiedTo = this.at;
    }
    return toMystString(result + this.text.slice(copiedTo, this.at++));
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
    let code = this.codeAt(this.at);
    if (!isDigit(code)) this.expected("a digit");
    for (; isDigit(code); code = this.codeAt(++this.at)) value = value * 10 + (code - Code.Zero);
    return value;
  }

  private number(): Numeric {
    const start = this.at;
    const isNegative = this.codeAt(start) === Code.Minus;
    const firstDigit = isNegative ? ++this.at : start;
    let units = 0;
    if (this.codeAt(firstDigit) === Code.Zero) this.at++;
    else units = this.digits(0);
    const wholeDigits = this.at - firstDigit;

    let places = 0;
    if (this.codeAt(this.at) === Code.Point) {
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
    const letter = this.codeAt(this.at);
    if (letter !== Code.LowerE && letter !== Code.UpperE) return false;
    const sign = this.codeAt(++this.at);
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
