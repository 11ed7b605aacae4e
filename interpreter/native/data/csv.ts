// CSV by RFC 4180, with any separator and any line ending.

import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { joinedString, textOf, toMystString } from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { list, optional, string, text } from "../parameters.js";
import { invalidArgument } from "./comparisons.js";
import { dataStart, describeCharacter, parseError } from "./data-text.js";
import { TextBuilder } from "./text-builder.js";

const SPECIAL = /["\r\n]/;

function checkSeparator(runtime: Runtime, separator: string): void {
  if (separator !== "" && !SPECIAL.test(separator)) return;
  throw runtime.error("ArgumentError", "Invalid CSV separator: it must not be empty, or hold a quote or a line break");
}

const isLineEnd = (character: string | undefined): boolean =>
  character === undefined || character === "\n" || character === "\r";

/** Only misplaced quotes make CSV invalid. csv-parse rejects the same ones, but cannot name their column. */
function checkQuotes(runtime: Runtime, data: string, separator: string): void {
  const fail = (offset: number, reason: string): never => {
    throw parseError(runtime, "CSV", data, offset, reason);
  };
  for (let opening = data.indexOf('"'); opening !== -1; ) {
    if (!isLineEnd(data[opening - 1]) && !data.endsWith(separator, opening)) {
      fail(opening, `a quote inside a field; check that the separator is \`${separator}\`, or quote the whole field`);
    }
    let closing = data.indexOf('"', opening + 1);
    while (closing !== -1 && data[closing + 1] === '"') closing = data.indexOf('"', closing + 2);
    if (closing === -1) fail(opening, "this quote is never closed");
    if (!isLineEnd(data[closing + 1]) && !data.startsWith(separator, closing + 1)) {
      fail(
        closing + 1,
        `expected \`${separator}\` after the closing quote, but found ${describeCharacter(data, closing + 1)}`,
      );
    }
    opening = data.indexOf('"', closing + 1);
  }
}

function parseRows(runtime: Runtime, source: MystString, separator: string): MystString[][] {
  const data = textOf(source).slice(dataStart(runtime, "CSV", textOf(source)));
  if (typeof source === "string" && !data.includes('"')) {
    // Without quotes there is nothing to parse, and splitting is many times as quick.
    const lines = data.split(/[\r\n]+/).filter((line) => line !== "");
    return lines.map((line) => line.split(separator));
  }
  checkQuotes(runtime, data, separator);
  return runtime.host.codecs.parseCsv(data, separator).map((row) => row.map(toMystString));
}

function writeRow(runtime: Runtime, output: TextBuilder, row: Value, separator: string): void {
  if (!(row instanceof MystList)) throw invalidArgument(runtime, "CSV.generate", row);
  let line = "";
  for (let index = 0; index < row.size; index++) {
    const field = textOf(runtime.stringifier.stringOf(row.at(index)));
    // Unquoted, a lone empty field would be an empty line.
    const needsQuotes = field === "" ? row.size === 1 : SPECIAL.test(field) || field.includes(separator);
    if (index > 0) line += separator;
    line += needsQuotes ? `"${field.replaceAll('"', '""')}"` : field;
  }
  output.add(`${line}\n`);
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
    const output = new TextBuilder();
    for (let index = 0; index < rows.size; index++) writeRow(runtime, output, rows.at(index), separator);
    return joinedString(output.finish());
  },
);

export const csvNatives = [csv];
