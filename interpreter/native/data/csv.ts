// CSV by RFC 4180, with any separator and any line ending.

import { encodeUtf8, hasStrays } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { joinedString, textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { list, optional, string, text } from "../parameters.js";
import { invalidArgument } from "./comparisons.js";
import { dataStart, describeCharacter, parseError, startsWithMark, withCsvRead } from "./data-text.js";
import { TextBuilder } from "./text-builder.js";

const SPECIAL = /["\r\n]/;

function checkSeparator(runtime: Runtime, separator: string): void {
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

/** Only misplaced quotes make CSV invalid. csv-parse cannot name their column, so it is given none. */
function checkQuotes(runtime: Runtime, data: string, separator: string): void {
  const fail = (offset: number, reason: string): never => {
    throw parseError(runtime, "CSV", data, offset, reason);
  };
  let closing = -1;
  for (let opening = data.indexOf('"'); opening !== -1; opening = data.indexOf('"', closing + 1)) {
    if (!isLineEnd(data[opening - 1]) && !endsWithSeparator(data.slice(closing + 1, opening), separator)) {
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

function parseRows(runtime: Runtime, source: MystString, separator: string): MystString[][] {
  const data = textOf(source).slice(dataStart(runtime, "CSV", textOf(source)));
  // A separator that is not UTF-8 can form a character with the bytes beside it, and still separates.
  if (hasStrays(separator)) checkQuotes(runtime, asBytes(data), asBytes(separator));
  else if (typeof source !== "string" || data.includes('"')) checkQuotes(runtime, data, separator);
  else {
    // Without quotes there is nothing to parse, and splitting is many times as quick.
    const lines = data.split(/[\r\n]+/).filter((line) => line !== "");
    return lines.map((line) => line.split(separator));
  }
  return runtime.host.codecs.parseCsv(data, separator).map((row) => row.map(toMystString));
}

const quoted = (field: string): string => `"${field.replaceAll('"', '""')}"`;

/** Whether a reader would find a separator that starts within the field, as it would in `a|` before `||`. */
type SeparatorTest = (field: string, isLast: boolean) => boolean;

function separatorTest(separator: string): SeparatorTest {
  const isBytes = hasStrays(separator);
  const sought = isBytes ? asBytes(separator) : separator;
  const overlap = sought.slice(0, -1);
  return (field, isLast) => ((isBytes ? asBytes(field) : field) + (isLast ? "" : overlap)).includes(sought);
}

function rowText(runtime: Runtime, row: MystList, separator: string, isCut: SeparatorTest, isFirst: boolean): string {
  let first = "";
  let rest = "";
  for (let index = 0; index < row.size; index++) {
    const field = textOf(runtime.stringifier.stringOf(row.at(index)));
    // Unquoted, a lone empty field would be an empty line.
    const needsQuotes = field === "" ? row.size === 1 : SPECIAL.test(field) || isCut(field, index === row.size - 1);
    const written = needsQuotes ? quoted(field) : field;
    if (index === 0) first = written;
    else rest += separator + written;
  }
  // A reader skips or refuses a byte-order mark, unless a quote comes first.
  if (isFirst && startsWithMark(textOf(joinedString(first + rest)))) first = quoted(first);
  return `${first}${rest}\n`;
}

function writeRows(runtime: Runtime, rows: MystList, separator: string): string {
  const output = new TextBuilder();
  const isCut = separatorTest(separator);
  for (let index = 0; index < rows.size; index++) {
    const row = rows.at(index);
    if (!(row instanceof MystList)) throw invalidArgument(runtime, "CSV.generate", row);
    output.add(rowText(runtime, row, separator, isCut, index === 0));
  }
  return output.finish();
}

const csv = nativeModule("Std.CSV", {
  since: "0.7.0",
  doc: 'Reads and writes CSV.\n\n    CSV.parse(CSV.generate([["a,b", 1]])) #=> [["a,b", "1"]]',
});

csv.method(
  "parse",
  [string("text"), optional(text("separator"))],
  {
    doc: `A List of rows of Strings. It skips a byte-order mark and empty lines. A misplaced or unclosed quote raises a
\`ParseError\` with its line and column.

    CSV.parse("a;b\\r\\n1;2", ";") #=> [["a", "b"], ["1", "2"]]`,
  },
  (runtime, _, source, separator = ",") => {
    checkSeparator(runtime, separator);
    return runtime.list(parseRows(runtime, source, separator).map((row) => runtime.list(row)));
  },
);

csv.method(
  "generate",
  [list("rows"), optional(text("separator"))],
  {
    doc: 'Writes each value\'s `to_s`, in quotes only where it needs them.\n\n    CSV.generate([[1, nil, :a]]) #=> "1,,a\\n"',
  },
  (runtime, _, rows, separator = ",") => {
    checkSeparator(runtime, separator);
    return joinedString(writeRows(runtime, rows, separator));
  },
);

export const csvNatives = [csv];
