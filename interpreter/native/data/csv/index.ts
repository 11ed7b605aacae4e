import { encodeUtf8 } from "../../../host/utf8.js";
import { ONE_ARGUMENT } from "../../../runtime/abi.js";
import type { Runtime } from "../../../runtime/runtime.js";
import type { Functor } from "../../../runtime/values/functors.js";
import { MystList } from "../../../runtime/values/list.js";
import { joinedString } from "../../../runtime/values/strings.js";
import type { MystSymbol, Outcome, Value } from "../../../runtime/values/values.js";
import { nativeModule } from "../../declaration.js";
import { block, boolean, count, kind, list, optional, REFUSED, string, text } from "../../parameters.js";
import { writeWhole } from "../../system/whole-files.js";
import { headersOption, keyStyleOf } from "./header.js";
import { withRows } from "./read.js";
import { checkSeparator, parseLists, parseMaps, writeRows } from "./strict.js";
import { disarmed, tableOf } from "./table.js";

const since = "0.8.0";

const csv = nativeModule("Std.CSV", {
  since: "0.7.0",
  doc: 'Reads and writes CSV.\n\n    CSV.parse(CSV.generate([["a,b", 1]])) #=> [["a,b", "1"]]',
});

const PARSE_MEANING = `A List of rows of Strings. It skips a byte-order mark and empty lines. A misplaced or unclosed quote raises a
\`ParseError\` with its line and column.`;
const PARSE_EXAMPLE = '\n\n    CSV.parse("a;b\\r\\n1;2", ";") #=> [["a", "b"], ["1", "2"]]';

csv.method(
  "parse",
  [string("text"), optional(text("separator"))],
  { until: since, doc: PARSE_MEANING + PARSE_EXAMPLE },
  (runtime, _, source, separator = ",") => parseLists(runtime, source, separator),
);

csv.method(
  "parse",
  [string("text"), optional(text("separator")), optional(headersOption("headers"))],
  {
    since,
    doc: `${PARSE_MEANING} With \`headers:\`, the first row names the others, as in \`read\`.${PARSE_EXAMPLE}
    CSV.parse("a,b\\n1,2", headers: true) #=> [{"a" => "1", "b" => "2"}]`,
  },
  (runtime, _, source, separator = ",", headers = false) => {
    const style = keyStyleOf(runtime, headers);
    return style ? parseMaps(runtime, source, separator, style) : parseLists(runtime, source, separator);
  },
);

csv.method(
  "generate",
  [list("rows"), optional(text("separator"))],
  {
    doc: 'Writes each value\'s `to_s`, in quotes only where it needs them.\n\n    CSV.generate([[1, nil, :a]]) #=> "1,,a\\n"',
  },
  (runtime, _, rows, separator = ",") => joinedString(writeRows(runtime, rows, separator)),
);

const reading = [
  text("path"),
  optional(headersOption("headers")),
  optional(text("separator")),
  optional(text("encoding")),
  optional(count("skip")),
] as const;

/** Gives the rows, or with a block passes each to it. */
function readFile(
  runtime: Runtime,
  self: Value,
  path: string,
  headers?: boolean | MystSymbol,
  separator?: string,
  encoding?: string,
  skip = 0,
  visit?: Functor,
): Outcome {
  if (separator !== undefined) checkSeparator(runtime, separator);
  if (skip < 0) throw runtime.error("ArgumentError", "Negative number of lines to skip");
  return withRows(runtime, path, { keyStyle: keyStyleOf(runtime, headers), separator, encoding, skip }, (next) => {
    const rows: Value[] = [];
    for (let row = next(); row !== undefined; row = next()) {
      if (visit === undefined) rows.push(row);
      else if (visit.run(self, ONE_ARGUMENT, row) === null) return runtime.signals.catchBreak();
    }
    return visit ? undefined : runtime.list(rows);
  });
}

const saved = '\n\n    File.write("stock.csv", "Name;Unit Price\\nTea;3,50\\n")\n    ';

csv.method(
  "read",
  reading,
  {
    since,
    doc: `The rows of a file as a person or a spreadsheet saved it. Unless told, it finds the encoding and the separator. It
passes over \`skip\` lines, and those that are blank. With \`headers: true\` each row is a Map by the header's names, and with
\`:symbols\` by Symbols made of them. What it cannot read raises a \`ParseError\` with the line.${saved}CSV.read("stock.csv") #=> [["Name", "Unit Price"], ["Tea", "3,50"]]
    CSV.read("stock.csv", headers: :symbols) #=> [{:name => "Tea", :unit_price => "3,50"}]`,
  },
  readFile,
);

csv.method(
  "each",
  [...reading, block()],
  {
    since,
    doc: `Calls the block with each row that \`read\` would give. It reads as it goes, so the file may have any size.${saved}CSV.each("stock.csv", headers: true){ |row| break row["Name"] } #=> "Tea"`,
  },
  readFile,
);

const columns = kind("List | Boolean", (argument) =>
  argument instanceof MystList || typeof argument === "boolean" ? argument : REFUSED,
);

csv.method(
  "write",
  [
    text("path"),
    list("rows"),
    optional(columns("headers")),
    optional(text("separator")),
    optional(boolean("formulas")),
  ],
  {
    since,
    doc: `Saves Lists, Maps or records. \`headers:\` is the first line, and picks the columns of Maps; by default it is the first
Map's keys, and \`false\` leaves it out. Unless \`formulas: true\`, text that a spreadsheet would run gets a \`'\` before it.

    CSV.write("out.csv", [{name: "=1+1", change: "-5"}])
    File.read("out.csv") #=> "name,change\\n'=1+1,-5\\n"`,
  },
  (runtime, _, path, rows, headers = true, separator = ",", allowsFormulas = false) => {
    const table = tableOf(runtime, rows, headers);
    const lines = table.map((cells) =>
      runtime.list(allowsFormulas ? cells : cells.map((cell) => disarmed(runtime, cell))),
    );
    return writeWhole(runtime, path, encodeUtf8(writeRows(runtime, runtime.list(lines), separator)), "w");
  },
);

export const csvNatives = [csv];
