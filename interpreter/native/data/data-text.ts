// What JSON and CSV share as text from a file: the byte-order mark, and errors that name their place.

import { isStrayAt } from "../../host/utf8.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteString } from "../../runtime/stringify.js";
import { sizeOf, toMystString } from "../../runtime/values/strings.js";

const BYTE_ORDER_MARK = "\ufeff";

/** UTF-16's byte-order mark in either order, as the stray bytes that it is in UTF-8. */
const UTF16_MARKS = ["\udcff\udcfe", "\udcfe\udcff"];

export type DataFormat = "JSON" | "CSV";

export const startsWithMark = (text: string): boolean =>
  text[0] === BYTE_ORDER_MARK || (isStrayAt(text, 0) && UTF16_MARKS.includes(text.slice(0, 2)));

/** Adds to an error's reason what the more forgiving reader does about it. */
export const withCsvRead = (reason: string, remedy: string): string =>
  `${reason}. \`CSV.read\`, which comes with 0.8.0, ${remedy}`;

/** Where the data starts, after any byte-order mark. */
export function dataStart(runtime: Runtime, format: DataFormat, text: string): number {
  if (!startsWithMark(text)) return 0;
  if (text[0] === BYTE_ORDER_MARK) return 1;
  const reason = "the text is UTF-16; save it as UTF-8";
  throw parseError(runtime, format, text, 0, format === "CSV" ? withCsvRead(reason, "reads it as it is") : reason);
}

/** Describes the character at an offset for a message, with its code point unless it is ASCII. */
export function describeCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the end of the text";
  if (isStrayAt(text, offset)) return "a byte that is not UTF-8";
  const shown = quoteString(String.fromCodePoint(code));
  return code < 0x80 ? shown : `${shown} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
}

export function parseError(
  runtime: Runtime,
  format: DataFormat,
  text: string,
  offset: number,
  reason: string,
): Failure {
  const lineEnd = format === "CSV" ? /\r\n?|\n/g : /\n/g;
  const before = text.slice(text[0] === BYTE_ORDER_MARK ? 1 : 0, offset);
  let line = 1;
  let lineStart = 0;
  for (; lineEnd.test(before); line++) lineStart = lineEnd.lastIndex;
  const column = sizeOf(toMystString(before.slice(lineStart))) + 1;
  return runtime.error("ParseError", `Invalid ${format} at line ${line}, column ${column}: ${reason}`);
}
