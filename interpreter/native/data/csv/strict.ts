// CSV by RFC 4180, with any separator and any line ending.

import { encodeUtf8, hasStrays } from "../../../host/utf8.js";
import type { Runtime } from "../../../runtime/runtime.js";
import { MystList } from "../../../runtime/values/list.js";
import { joinedString, textOf, toMystString } from "../../../runtime/values/strings.js";
import type { MystString } from "../../../runtime/values/values.js";
import { invalidArgument } from "../comparisons.js";
import { dataStart, describeCharacter, parseError, startsWithMark, withCsvRead } from "../data-text.js";
import { TextBuilder } from "../text-builder.js";
import { Header, type KeyStyle } from "./header.js";
import { CsvFault, CsvScanner } from "./scanner.js";

const SPECIAL = /["\r\n]/;

export function checkSeparator(runtime: Runtime, separator: string): void {
  if (separator !== "" && !SPECIAL.test(separator)) return;
  throw runtime.error("ArgumentError", "Invalid CSV separator: it must not be empty, or hold a quote or a line break");
}

const isLineEnd = (character: string | undefined): boolean =>
  character === undefined || character === "\n" || character === "\r";

/** Turns each byte past ASCII into a stray, so that a search goes by bytes. */
const asBytes = (text: string): string =>
  Array.from(encodeUtf8(text), (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join("");

/** Separators are taken from the left and never overlap, so `a|||` does not end with `||`. */
function endsWithSeparator(unquoted: string, separator: string): boolean {
  let end = -1;
  for (let at = unquoted.indexOf(separator); at !== -1; at = unquoted.indexOf(separator, end)) {
    end = at + separator.length;
  }
  return end === unquoted.length;
}

/** Only misplaced quotes make CSV invalid. The scanner would forgive some, so this refuses them before it runs. */
function checkQuotes(runtime: Runtime, data: string, separator: string): void {
  const fail = (offset: number, reason: string): never => {
    throw parseError(runtime, "CSV", data, offset, reason);
  };
  let closing = -1;
  for (let opening = data.indexOf('"'); opening !== -1; opening = data.indexOf('"', closing + 1)) {
    const before = data[opening - 1];
    if (before !== separator && !isLineEnd(before) && !endsWithSeparator(data.slice(closing + 1, opening), separator)) {
      const reason = `a quote inside a field; check that the separator is \`${separator}\`, or quote the whole field`;
      fail(opening, withCsvRead(reason, "allows such a quote, and finds the separator"));
    }
    closing = data.indexOf('"', opening + 1);
    while (closing !== -1 && data[closing + 1] === '"') closing = data.indexOf('"', closing + 2);
    if (closing === -1) fail(opening, "this quote is never closed");
    if (!isLineEnd(data[closing + 1]) && !data.startsWith(separator, closing + 1)) {
      const reason = `expected \`${separator}\` after the closing quote, but found ${describeCharacter(data, closing + 1)}`;
      fail(closing + 1, withCsvRead(reason, "allows blanks there, and finds the separator"));
    }
  }
}

function splitRows(runtime: Runtime, data: string, separator: string): string[][] {
  checkQuotes(runtime, data, separator);
  const scanner = CsvScanner.ofWhole(data, separator);
  const rows: string[][] = [];
  for (let cells = scanner.nextRow(); cells; cells = scanner.nextRow()) {
    const isEmptyLine = cells.length === 1 && cells[0] === "" && !scanner.hadQuotes;
    // An array that grew by `push` has much room to spare, and its copy has none.
    if (!isEmptyLine) rows.push(cells.slice());
  }
  return rows;
}

function parseRows(runtime: Runtime, source: MystString, separator: string): MystString[][] {
  checkSeparator(runtime, separator);
  const data = textOf(source).slice(dataStart(runtime, "CSV", textOf(source)));
  // A separator that is not UTF-8 can form a character with the bytes beside it, and still separates.
  if (hasStrays(separator))
    return splitRows(runtime, asBytes(data), asBytes(separator)).map((row) => row.map(joinedString));
  const rows = splitRows(runtime, data, separator);
  return typeof source === "string" ? rows : rows.map((row) => row.map(toMystString));
}

export const parseLists = (runtime: Runtime, source: MystString, separator: string): MystList =>
  runtime.list(parseRows(runtime, source, separator).map((row) => runtime.list(row)));

/** Returns the line on which the row with this number begins. Both count from 1, and an empty line is no row. */
function lineOfRow(source: MystString, separator: string, row: number): number {
  const scanner = CsvScanner.ofWhole(textOf(source).replace(/^\ufeff/, ""), separator);
  for (let passed = 0; passed < row; scanner.nextRow()) if (scanner.peekLine() !== "") passed++;
  return scanner.line;
}

export function parseMaps(runtime: Runtime, source: MystString, separator: string, style: KeyStyle): MystList {
  const [names = [], ...rows] = parseRows(runtime, source, separator);
  try {
    // Rows are numbered in place of lines, which are counted only for an error.
    const header = new Header(runtime, names.map(textOf), style, 1);
    return runtime.list(rows.map((cells, index) => header.mapOf(cells, index + 2)));
  } catch (error) {
    if (!(error instanceof CsvFault)) throw error;
    throw runtime.error(
      "ParseError",
      `Invalid CSV at line ${lineOfRow(source, separator, error.line)}: ${error.reason}`,
    );
  }
}

const quoted = (field: string): string => `"${field.includes('"') ? field.replaceAll('"', '""') : field}"`;

/** Whether a field has a quote or a line break, or a separator would start within it, as in `a|` before `||`. */
type QuotingTest = (field: string, isLast: boolean) => boolean;

const QUOTE = 34;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Up to this length, one loop over a field beats two searches. */
const SHORT_FIELD = 32;

function quotingTest(separator: string): QuotingTest {
  const isBytes = hasStrays(separator);
  const sought = isBytes ? asBytes(separator) : separator;
  const overlap = sought.slice(0, -1);
  const search: QuotingTest = (field, isLast) =>
    SPECIAL.test(field) || ((isBytes ? asBytes(field) : field) + (isLast ? "" : overlap)).includes(sought);
  if (isBytes || separator.length > 1) return search;
  const separatorUnit = separator.charCodeAt(0);
  return (field, isLast) => {
    if (field.length > SHORT_FIELD) return search(field, isLast);
    for (let offset = 0; offset < field.length; offset++) {
      const unit = field.charCodeAt(offset);
      if (unit === separatorUnit || unit === QUOTE || unit === LINE_FEED || unit === CARRIAGE_RETURN) return true;
    }
    return false;
  };
}

function rowText(runtime: Runtime, row: MystList, separator: string, mustQuote: QuotingTest, isFirst: boolean): string {
  let first = "";
  let rest = "";
  for (let index = 0; index < row.size; index++) {
    const field = textOf(runtime.stringifier.stringOf(row.at(index)));
    // Unquoted, a lone empty field would be an empty line.
    const needsQuotes = field === "" ? row.size === 1 : mustQuote(field, index === row.size - 1);
    const written = needsQuotes ? quoted(field) : field;
    if (index === 0) first = written;
    else rest += separator + written;
  }
  // A reader skips or refuses a byte-order mark, unless a quote comes first.
  if (isFirst && startsWithMark(textOf(joinedString(first + rest)))) first = quoted(first);
  return `${first}${rest}\n`;
}

export function writeRows(runtime: Runtime, rows: MystList, separator: string): string {
  checkSeparator(runtime, separator);
  const output = new TextBuilder();
  const mustQuote = quotingTest(separator);
  for (let index = 0; index < rows.size; index++) {
    const row = rows.at(index);
    if (!(row instanceof MystList)) throw invalidArgument(runtime, "CSV.generate", row);
    output.add(rowText(runtime, row, separator, mustQuote, index === 0));
  }
  return output.finish();
}
