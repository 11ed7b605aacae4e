import { expect, test } from "vitest";
import { findDuplicateParameters } from "../../../interpreter/analysis/duplicate-parameters.js";
import { LATEST_VERSION, levelOf, type Version } from "../../../interpreter/releases.js";
import { read } from "../syntax/reading.js";

function check(text: string, version: Version = LATEST_VERSION) {
  const { tree, source, diagnostics } = read(text, version);
  expect(diagnostics).toEqual([]);
  return findDuplicateParameters(tree, source, levelOf(version));
}

test.each([
  ["def f(a, {k: [a]}); end", 0],
  ["def f([a] =: a); end", 0],
  ["def f(a, *a); end", 0],
  ["def f(/(?<a>.)/, a); end", 0],
  ["f{ |a, a| }", 1],
  ["fn ->(b) { } ->(a, a) { } end", 13],
  ["deftype A; def f(a, a); end; end", 11],
])("refuses %j at its clause", (text, start) => {
  expect(check(text)).toMatchObject([{ start, message: "Parameter `a` is bound more than once in this definition." }]);
});

test.each([
  "def f(a, [*a], &a); end",
  "def f(_, _, _a, _a, @a, @a); end",
  "def f(a, <a>); end",
  "def f; g{ |a, a| }; end",
  "[a, a] =: b",
])("accepts %j", (text) => expect(check(text)).toEqual([]));

test("is not made before 0.5.0", () => expect(check("def f(a, a); end", "0.4.0")).toEqual([]));
