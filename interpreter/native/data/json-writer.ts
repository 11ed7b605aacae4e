// Writes JSON as UTF-8 into one buffer, which is several times as quick as joining millions of small Strings.

import { NO_BYTES } from "../../host/bytes.js";
import {
  decodeLossily,
  encodeIfAscii,
  encodeUtf8,
  hasStrays,
  MAX_STRING_LENGTH,
  writeSequence,
} from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isRecord, recordAsMap } from "../../runtime/types/records.js";
import { isList, type MystList } from "../../runtime/values/list.js";
import type { MystMap } from "../../runtime/values/map.js";
import { isNumeric, numberText } from "../../runtime/values/numbers.js";
import { isMap } from "../../runtime/values/sameness.js";
import { bytesToString, isLeadSurrogate, isString, textOf } from "../../runtime/values/strings.js";
import { Instance, type MystString, MystSymbol, type Value } from "../../runtime/values/values.js";
import { isDate } from "./date.js";
import { amountOf } from "./decimal.js";
import { fixedPointText } from "./fixed-point.js";
import { MAX_JSON_DEPTH } from "./json-parser.js";
import { placeOfText } from "./json-place.js";
import { isTime } from "./time.js";
import { timeAsData } from "./time-instants.js";

const INITIAL_BYTES = 16_384;
const INDENT = 2;

/** From this length on, JavaScript's own writer and encoder are quicker than a loop. */
const LONG_STRING = 200;

/** A number below this limit with at most four decimal places is written directly, in the digits of its `to_s`. */
const SHORT_LIMIT = 1e9;
const SHORT_SCALE = 10_000;

// biome-ignore format: a table of character codes
enum Code {
  LineFeed = 10, Space = 32, Quote = 34, Comma = 44, Minus = 45, Point = 46, Zero = 48, Colon = 58, OpenList = 91,
  Backslash = 92, CloseList = 93, OpenMap = 123, CloseMap = 125, LastAscii = 127,
}

/** Making a buffer takes longer than writing a small value does, so the writers of a VM reuse one. */
const createSpare = (): { bytes?: Uint8Array } => ({});

/** A larger buffer is not kept, so that one large document does not hold its memory for ever. */
const LARGEST_SPARE = 2 ** 22;

/** How each character is written in a string, up to the last that needs an escape. */
const createEscapes = (): string[] =>
  Array.from({ length: Code.Backslash + 1 }, (_, code) => JSON.stringify(String.fromCharCode(code)).slice(1, -1));

/** As in `\u001f`. No unit takes more bytes. */
const LONGEST_ESCAPE = 6;

function writeAscii(bytes: Uint8Array, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
  return start + text.length;
}

export class JsonWriter {
  private bytes = NO_BYTES;
  private length = 0;
  private isAscii = true;
  private readonly escapes: readonly string[];
  /** The Lists and Maps that are being written, outermost first. */
  private readonly open: (MystList | MystMap)[] = [];
  /** The instances whose `to_json_value` is being written. */
  private readonly converting: Value[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly isPretty: boolean,
  ) {
    this.escapes = runtime.state(createEscapes);
  }

  write(value: Value): MystString {
    const spare = this.runtime.state(createSpare);
    const borrowed = spare.bytes ?? new Uint8Array(INITIAL_BYTES);
    // A `to_s` may start another writer meanwhile.
    spare.bytes = undefined;
    this.bytes = borrowed;
    this.value(value);
    spare.bytes = this.bytes.length <= LARGEST_SPARE ? this.bytes : borrowed;
    const written = this.bytes.subarray(0, this.length);
    return this.isAscii ? decodeLossily(written) : bytesToString(written);
  }

  private value(value: Value): void {
    if (typeof value === "string") this.string(value);
    else if (typeof value === "number") this.number(value);
    else if (typeof value === "boolean") this.ascii(value ? "true" : "false");
    else if (value === undefined) this.ascii("null");
    else if (isMap(value)) this.map(value);
    else if (isList(value)) this.list(value);
    else if (isNumeric(value)) this.ascii(numberText(value));
    else this.other(value);
  }

  /** Most numbers have few digits, and are written without making a String. */
  private number(value: number): void {
    if (value >= 0 && (value | 0) === value) this.digits(value);
    else this.otherNumber(value);
  }

  private otherNumber(value: number): void {
    if (!Number.isFinite(value)) throw this.cannotWrite("ArgumentError", numberText(value));
    if (value < 0) this.byte(Code.Minus);
    const size = Math.abs(value);
    const units = Math.round(size * SHORT_SCALE);
    if (size >= SHORT_LIMIT || units / SHORT_SCALE !== size) {
      this.ascii(numberText(size));
      return;
    }
    const whole = size | 0;
    this.digits(whole);
    let fraction = (units - whole * SHORT_SCALE) | 0;
    if (fraction > 0) this.byte(Code.Point);
    for (; fraction > 0; fraction = (fraction * 10) % SHORT_SCALE) {
      this.byte(Code.Zero + (((fraction * 10) / SHORT_SCALE) | 0));
    }
  }

  private digits(whole: number): void {
    let count = 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) count++;
    const bytes = this.reserve(count);
    for (let rest = whole, at = this.length + count - 1; at >= this.length; rest = (rest / 10) | 0) {
      bytes[at--] = Code.Zero + (rest % 10);
    }
    this.length += count;
  }

  private other(value: Value): void {
    const { runtime } = this;
    const amount = amountOf(value);
    if (this.hasJsonValue(value)) this.converted(value);
    // A subtype's own `to_s` might add a unit, which no number may have.
    else if (amount) this.ascii(fixedPointText(amount));
    else if (value instanceof MystSymbol) this.string(value.name);
    else if (isString(value)) this.string(textOf(value));
    else if (isRecord(value)) this.map(recordAsMap(runtime, value));
    else if (isDate(value)) this.string(textOf(runtime.stringifier.stringOf(value)));
    else if (isTime(runtime, value)) this.string(timeAsData(runtime, value));
    else throw this.cannotWrite("TypeError", `a value of type ${runtime.typeName(value)}`);
  }

  private hasJsonValue(value: Value): boolean {
    const { level, calls } = this.runtime;
    return level.jsonValues && value instanceof Instance && calls.hasOwnOrInherited(value, "to_json_value");
  }

  private converted(value: Value): void {
    const { converting, runtime } = this;
    if (converting.includes(value)) {
      throw this.cannotWrite("ArgumentError", `a ${runtime.typeName(value)} whose \`to_json_value\` contains itself`);
    }
    converting.push(value);
    this.value(runtime.send(value, "to_json_value"));
    converting.pop();
  }

  private list(list: MystList): void {
    this.enter(list, Code.OpenList);
    for (let index = 0; index < list.size; index++) {
      this.startElement(index);
      this.value(list.at(index));
    }
    this.leave(list.size, Code.CloseList);
  }

  private map(map: MystMap): void {
    this.enter(map, Code.OpenMap);
    let index = 0;
    map.every((key, value) => {
      this.startElement(index++);
      this.string(typeof key === "string" ? key : this.nameOf(key));
      this.byte(Code.Colon);
      if (this.isPretty) this.byte(Code.Space);
      this.value(value);
      return true;
    });
    this.leave(index, Code.CloseMap);
  }

  private nameOf(key: Value): string {
    if (key instanceof MystSymbol) return key.name;
    if (isString(key)) return textOf(key);
    throw this.cannotWrite("TypeError", `a key of type ${this.runtime.typeName(key)}`);
  }

  private enter(structure: MystList | MystMap, opener: Code): void {
    const { open } = this;
    if (open.includes(structure)) {
      throw this.cannotWrite("ArgumentError", `a ${this.runtime.typeName(structure)} that contains itself`);
    }
    if (open.push(structure) > MAX_JSON_DEPTH) {
      throw this.cannotWrite("ArgumentError", `a value nested more than ${MAX_JSON_DEPTH} levels deep`);
    }
    this.byte(opener);
  }

  private startElement(index: number): void {
    if (index > 0) this.byte(Code.Comma);
    if (this.isPretty) this.newLine();
  }

  private leave(size: number, closer: Code): void {
    this.open.pop();
    if (this.isPretty && size > 0) this.newLine();
    this.byte(closer);
  }

  private newLine(): void {
    this.byte(Code.LineFeed);
    for (let blanks = this.open.length * INDENT; blanks > 0; blanks--) this.byte(Code.Space);
  }

  private string(text: string): void {
    if (text.length >= LONG_STRING) {
      this.longString(text);
      return;
    }
    const bytes = this.reserve(text.length * LONGEST_ESCAPE + 2);
    let end = this.length;
    bytes[end++] = Code.Quote;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > Code.LastAscii) {
        if (code >= 0xdc00 && code <= 0xdfff) throw this.notUtf8(text);
        end = writeSequence(bytes, end, isLeadSurrogate(code) ? (text.codePointAt(index++) as number) : code);
        this.isAscii = false;
      } else if (code >= Code.Space && code !== Code.Quote && code !== Code.Backslash) bytes[end++] = code;
      else end = writeAscii(bytes, end, this.escapes[code]);
    }
    bytes[end++] = Code.Quote;
    this.length = end;
  }

  private longString(text: string): void {
    if (hasStrays(text)) throw this.notUtf8(text);
    const quoted = JSON.stringify(text);
    if (encodeIfAscii(quoted, this.reserve(quoted.length).subarray(this.length))) this.length += quoted.length;
    else {
      const encoded = encodeUtf8(quoted);
      this.reserve(encoded.length).set(encoded, this.length);
      this.length += encoded.length;
      this.isAscii = false;
    }
  }

  private ascii(text: string): void {
    this.length = writeAscii(this.reserve(text.length), this.length, text);
  }

  private byte(code: number): void {
    this.reserve(1)[this.length++] = code;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(this.length + count);
    return this.bytes;
  }

  private grow(needed: number): void {
    if (needed > MAX_STRING_LENGTH) throw this.runtime.error("ArgumentError", "String too large");
    const larger = new Uint8Array(Math.min(needed * 2, MAX_STRING_LENGTH));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  private notUtf8(text: string): unknown {
    const message = `Cannot write ${placeOfText(text, this.open)} as JSON: it has a byte that is not UTF-8`;
    return this.runtime.error("ArgumentError", message);
  }

  private cannotWrite(kind: "TypeError" | "ArgumentError", what: string): unknown {
    return this.runtime.error(kind, `Cannot write ${what} as JSON`);
  }
}
