import { nativeModule } from "../declaration.js";
import { anything, optional, string, symbol } from "../parameters.js";
import { JsonParser, MAX_JSON_DEPTH } from "./json-parser.js";
import { JsonWriter } from "./json-writer.js";

const json = nativeModule("Std.JSON", {
  since: "0.7.0",
  doc: `Reads and writes JSON, nested up to ${MAX_JSON_DEPTH} levels.\n\n    JSON.parse(JSON.generate({a: [1, nil]})) #=> {"a" => [1, nil]}`,
});

json.method(
  "parse",
  [string("text"), optional(symbol("keys"))],
  {
    doc: `Objects become Maps with String keys, or with \`:symbols\` Symbol keys. A whole number that fits 64 bits is exact.
Bad text, or a byte that is not UTF-8, raises a \`ParseError\` with its line and column.

    JSON.parse("{\\"a\\": [1, 2.0]}", :symbols) #=> {:a => [1, 2.0]}`,
  },
  (runtime, _, text, keys) => {
    if (keys !== undefined && keys.name !== "symbols") {
      const given = runtime.stringifier.briefInspect(keys);
      throw runtime.error("ArgumentError", `Invalid option for JSON.parse: ${given} (expected :symbols)`);
    }
    return new JsonParser(runtime, text, keys !== undefined).parse();
  },
);

json.method(
  "generate",
  [anything("value")],
  {
    doc: 'JSON without spaces. Symbols, Dates and Times become strings, and Decimals numbers. Since 0.8.0, an instance with `to_json_value` is written as what that gives. Text that is not UTF-8 raises `ArgumentError`.\n\n    JSON.generate([1.5 Decimal, nil]) #=> "[1.50,null]"',
  },
  (runtime, _, value) => new JsonWriter(runtime, false).write(value),
);

json.method(
  "pretty",
  [anything("value")],
  { doc: 'Like `generate`, indented by two spaces.\n\n    JSON.pretty([1]) #=> "[\\n  1\\n]"' },
  (runtime, _, value) => new JsonWriter(runtime, true).write(value),
);

export const jsonNatives = [json];
