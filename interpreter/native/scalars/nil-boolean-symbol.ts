// Nil, Boolean and Symbol.
import { toMystString } from "../../runtime/values/strings.js";
import { MystSymbol, type Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { kind, REFUSED, symbol } from "../parameters.js";
import { compareTexts } from "./characters.js";
import { declareEquality, declareOrdering } from "./operators.js";

const nil = kind("Nil", (value) => (value === undefined ? value : REFUSED));
const boolean = kind("Boolean", (value) => (typeof value === "boolean" ? value : REFUSED));

const isIdentical = (_: unknown, self: Value, other: Value): boolean => self === other;

const nilType = nativeType("Nil", nil, {
  doc: "The type of `nil`, which stands for no value. Only `nil` and `false` are falsy.\n\n    nil.type #=> Nil",
});
nilType.method("to_s", [], { doc: 'The empty String.\n\n    nil.to_s #=> ""' }, () => "");
declareEquality(nilType, { meaning: "`other` is `nil` too", example: ["nil", "nil"], test: isIdentical });

const booleanType = nativeType("Boolean", boolean, {
  doc: "The type of `true` and `false`.\n\n    (1 == 2).type #=> Boolean",
});
booleanType.method("to_s", [], { doc: 'Its name.\n\n    true.to_s #=> "true"' }, (_, self) => String(self));
declareEquality(booleanType, { meaning: "`other` is the same Boolean", example: ["true", "true"], test: isIdentical });

const symbolType = nativeType("Symbol", symbol, {
  doc: "A name as a value. There is one Symbol for each name.\n\n    {red: 1}[:red] #=> 1",
});
symbolType.method("to_s", [], { doc: 'Its name, without the colon.\n\n    :red.to_s #=> "red"' }, (_, self) =>
  toMystString(self.name),
);
declareEquality(symbolType, {
  meaning: "`other` is the same Symbol",
  example: [":red", ':"red"'],
  test: isIdentical,
  isByIdentity: (self) => self instanceof MystSymbol,
});
declareOrdering(symbolType, {
  other: symbol("other"),
  meaning: "their names by code point",
  example: [":blue", ":red"],
  since: "0.7.0",
  compare: (self, other) => compareTexts(self.name, other.name),
});

export const nilBooleanSymbolNatives = [nilType, booleanType, symbolType];
