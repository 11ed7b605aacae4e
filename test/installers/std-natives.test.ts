import ts from "typescript";
import { expect, test } from "vitest";
import { declaresStdNative } from "../../installers/builder/std-natives.js";

function isLeftOut(node: ts.Node): boolean {
  return declaresStdNative(node) || Boolean(ts.forEachChild(node, isLeftOut));
}

test.each([
  ['list.method("a", [], { since: "0.7.0" }, body);', true],
  ['const since = "0.7.0"; list.staticMethod("a", [], { since }, body);', true],
  ['const json = nativeModule("Std.JSON", { since: "0.7.0" }); json.method("a", [], {}, body);', true],
  ['list.method("a", [], { until: "0.7.0" }, body);', false],
  ['const since = "0.5.0"; list.method("a", [], { since }, body);', false],
  ['const since = "0.7.0"; function declare(since) { list.method("a", [], { since }, body); }', false],
  ['const since = "0.7.0"; for (const [name, since] of rows) list.method(name, [], { since }, body);', false],
  ['const since = "0.7.0"; { const since = "0.5.0"; list.method("a", [], { since }, body); }', false],
  ['let since = "0.7.0"; list.method("a", [], { since }, body);', false],
])("a release before Std leaves out the native in %s: %s", (text, expected) => {
  expect(isLeftOut(ts.createSourceFile("natives.ts", text, ts.ScriptTarget.Latest, true))).toBe(expected);
});
