import { describe, expect, test } from "vitest";
import { printExpression } from "../../../interpreter/syntax/reprint.js";
import { walk } from "../../../interpreter/syntax/walk.js";
import { errorsOf, read } from "./reading.js";

const TOO_DEEP = [expect.stringContaining("nested too deeply")];

describe("nesting", () => {
  test.each([
    ["(", ")"],
    ["[", "]"],
    ["{a: ", "}"],
    ["f(", ")"],
    ["a[", "]"],
    ["%A{", "}"],
    ["< ", " >"],
    ['"<(', ')>"'],
    ["f{ |a| ", " }"],
    ["f do\n", "\nend"],
    ["def f(a)\n", "\nend"],
    ["deftype A\n", "\nend"],
    ["while a\n", "\nend"],
    ["x = when a\ny = ", "\nend"],
    ["fn ->(a) { ", " } end"],
    ["match a\n->(b) { ", " }\nend"],
    ["return ", ""],
    ["& ", ""],
  ])("%j works 500 deep, and is refused far beyond", (open, close) => {
    const nest = (levels: number) => `${open.repeat(levels)}1${close.repeat(levels)}`;
    expect(errorsOf(nest(500), "0.7.0")).toEqual([]);
    expect(errorsOf(nest(20_000), "0.7.0")).toEqual(TOO_DEEP);
  });

  test("running out of stack is the same error", () => {
    const text = `${"[".repeat(1_000)}${"]".repeat(1_000)}`;
    // Recurses until the stack is full, then parses on the way back, as soon as there is room for an answer at all.
    const parseNearTheLimit = (): string[] => {
      try {
        return parseNearTheLimit();
      } catch {
        return errorsOf(text);
      }
    };
    expect(parseNearTheLimit()).toEqual([expect.stringContaining("nested too deeply for the stack")]);
  });
});

describe("chains", () => {
  test.each(["a + ", "a == ", "a < ", "a && ", "a || ", "a = ", "a.", "a[0].", "!", "-"])("of %j", (link) => {
    const text = `${link.repeat(5_000)}a`;
    const { tree, source, diagnostics } = read(text);
    expect(diagnostics).toEqual([]);
    let nodes = 0;
    walk(tree, () => ++nodes);
    expect(nodes).toBeGreaterThan(5_000);
    expect(printExpression(tree.statements[0], source)).toBe(text);
    expect(errorsOf(`${link.repeat(30_000)}a`)).toEqual(TOO_DEEP);
  });

  test("of arms", () => {
    expect(errorsOf(`${"when a\n1\n".repeat(5_000)}end`)).toEqual([]);
    expect(errorsOf(`${"when a\n1\n".repeat(30_000)}end`)).toEqual(TOO_DEEP);
  });
});

test("statements, elements and clauses have no limit", () => {
  const text = `${"a\n".repeat(30_000)}[${"1, ".repeat(30_000)}1]\nfn ${"->() { } ".repeat(30_000)}end`;
  expect(errorsOf(text)).toEqual([]);
});
