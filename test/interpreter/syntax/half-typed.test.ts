import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION, levelOf } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import type { TokenKind } from "../../../interpreter/syntax/tokens.js";
import type { AnyNode, Span } from "../../../interpreter/syntax/tree.js";
import { forEachChild, walk } from "../../../interpreter/syntax/walk.js";
import { areInOrder, errorsOf, read, shapeOfStatements } from "./reading.js";

/** Returns the shape of a program that must have an error. */
function shapeOfBroken(text: string): string {
  const { tree, diagnostics } = read(text, LATEST_VERSION);
  expect(diagnostics).not.toEqual([]);
  return shapeOfStatements(tree.statements, text);
}

const EXPRESSIONS = [
  ["total = items.", "(= $total (. items))"],
  ["x = ", "(= $x ?)"],
  ["x += ", "(+= $x ?)"],
  ["[a, b] =: ", "(match=: (ListPattern $a $b) ?)"],
  ["a + ", "(+ a ?)"],
  ["x = a * b + c && ", "(= $x (&& (+ (* a b) c) ?))"],
  ["!", "(! ?)"],
  ["A.", "(. A)"],
  ["f(", "(f ?)"],
  ["f(a, b, ", "(f a b ?)"],
  ["f(a, &", "(f a (Capture ?))"],
  ["f(g(a.", "(f (g (. a)))"],
  ["f(1)(a", "(ValueCall (f 1) a)"],
  ["a[", "(Index a ?)"],
  ["(a + b", "(Parenthesized (+ a b))"],
  ["%Point", "(Instantiation Point)"],
  ["%Point{1, ", "(Instantiation Point 1 ?)"],
  ["[1, 2", "(List 1 2)"],
  ["{a: ", "(Map a ?)"],
  ["{a: 1, b", "(Map a 1 b ?)"],
  ["Car{doors: n", "(Missing Car doors n)"],
  ["<a.", "(Pin (. a))"],
  ['"<(user.)> and <(b)>"', '(InterpolatedString (Insertion (. user)) " and " (Insertion b))'],
  ["list.each do |x|; x; end.", "(. (.each list (Block $x {$x})))"],
  ["raise ", "(Raise ?)"],
  ["return a.", "(return (. a))"],
  ["require ", "(Require ?)"],
  ["f(1) when a.", "(SuffixConditional (f 1) (. a))"],
];

describe("a half-typed expression is kept", () => {
  test.each(EXPRESSIONS)("%j at the end of the file", (text, shape) => expect(shapeOfBroken(text)).toBe(shape));

  test.each(EXPRESSIONS)("%j at the end of a block in a def", (text, shape) => {
    expect(shapeOfBroken(`def m\n  each do\n    ${text}\n  end\n  good\nend\nlast`)).toBe(
      `(Def {(each (Block {${shape}})); good}); last`,
    );
  });

  test.each([
    ["def m\n  x = a.\n  while x\n  end\nend", "(Def {(= $x (. a)); (while $x {})})"],
    ["def m\n  f(a, b\n  good\nend", "(Def {(f a b); good})"],
    ["def m\n  x = f(a.)\n  x\nend", "(Def {(= $x (f (. a))); $x})"],
    ["list.map { |x| x. }", "(.map list (Block $x {(. $x)}))"],
    ["list.map { |x| x + }.sum", "(.sum (.map list (Block $x {(+ $x ?)})))"],
    ['f("<(a)> and', '(f (InterpolatedString (Insertion a) " and"))'],
    ['"a<(user.', '(InterpolatedString "a" (Insertion (. user)))'],
    ["/a<(b.", '(Regex "a" (Insertion (. b)))'],
    ["#doc\nx = ", "(Documented (= $x ?))"],
    ["a + f(b) = 1", "(+ a (f b))"],
  ])("%j", (text, shape) => expect(shapeOfBroken(text)).toBe(shape));
});

describe("a half-typed head is kept, with the body after it", () => {
  test.each([
    ["when x.", "(Conditional (when (. x) {}))"],
    ["when f(x.)\n  good\nelse\n  1\nend", "(Conditional (when (f (. x)) {good}) {1})"],
    ["while a < ", "(while (< a ?) {})"],
    ["def f(a)\n  a", "(Def $a {$a})"],
    ["def f(a, ", "(Def $a {})"],
    ["def f(a, *", "(Def $a {})"],
    ["def f(a, b = ", "(Def $a $b:? {})"],
    ["def f(a, b : \nend", "(Def $a $b:(Types ) {})"],
    ["def f(a, [b, c", "(Def $a (ListPattern $b $c) {})"],
    ["def f(Car{doors: n", "(Def (LayoutPattern Car doors $n) {})"],
    ["def f(a, &b(c", "(Def $a (BlockParameter $b) {})"],
    ["def f(a b)\n  a\nend", "(Def $a {$a})"],
    ["def f\nrescue e : \n  e\nend", "(Def {} (Rescue $e:(Types ) {$e}))"],
    ["f do |a, b", "(f (Block $a $b {}))"],
    ["f { |a, ", "(f (Block $a {}))"],
    ["fn ->(a) { a } ->(b, ", "(Fn (Block $a {$a}) (Block $b {}))"],
    ["match a, b.", "(Match a (. b))"],
    ["match a\n", "(Match a)"],
    ["deftype A : B c\n  good\nend", "(TypeDef B {good})"],
    ["deftype A\n  struct {a: 1, b: \nend", "(TypeDef {(Struct a 1 b ?)})"],
    ["protocol P\n  def f(a, \nend", "(ProtocolDef (ProtocolHead $a))"],
  ])("%j", (text, shape) => expect(shapeOfBroken(text)).toBe(shape));
});

test.each([
  ["f(a., b)", "(f (. a) b)"],
  ["f(a + , b).size", "(.size (f (+ a ?) b))"],
  ["f(pad: , b: 1)", "(f (NamedArgument ?) (NamedArgument 1))"],
  ["[a., b.]", "(List (. a) (. b))"],
  ["{a: x., b: y}", "(Map a (. x) b y)"],
  ["list.map { |x| x. }.sum", "(.sum (.map list (Block $x {(. $x)})))"],
])("what follows the gap in %j is kept, with one error", (text, shape) => {
  expect(shapeOfBroken(`${text}\nlast`)).toBe(`${shape}; last`);
  expect(errorsOf(`${text}\nlast`, LATEST_VERSION)).toHaveLength(1);
  expect(read(text).partialSpans).toHaveLength(1);
});

test("a path that ends in a dot has an empty last name", () => {
  expect(read("%Geo.").tree.statements).toMatchObject([{ type: { names: [{ text: "Geo" }, { text: "", start: 5 }] } }]);
});

test("what is yet to be typed has no width, and follows the last token", () => {
  expect(read("items. \n").tree.statements).toMatchObject([{ end: 6, name: { text: "", start: 6, end: 6 } }]);
  expect(read("x =  ").tree.statements).toMatchObject([{ end: 3, value: { kind: "Missing", start: 3, end: 3 } }]);
});

test("the result tells which statements and heads were cut short", () => {
  const text = "def f(a b)\n  good\n  g(1, 2\nend\nwhole";
  expect(read(text).partialSpans.map(({ start, end }) => text.slice(start, end))).toEqual(["f(a", "g(1, 2"]);
});

describe("the variable of a half-typed assignment", () => {
  test("is declared, until its block ends", () => {
    expect([...read("total = items.").declared]).toEqual(["total"]);
    expect(shapeOfBroken("f { x = ; x; x = 1 }; x")).toBe("(f (Block {(= $x ?); $x; (= $x 1)})); x");
  });

  test.each(["def x; end", "x { 1 }", "f { x = 1 }; def x; end"])("causes no error in %j", (rest) => {
    expect(errorsOf(`x = ;\n${rest}`, LATEST_VERSION)).toHaveLength(1);
  });
});

describe("typed a character at a time", () => {
  const folder = new URL("../../../examples/", import.meta.url);
  const level = levelOf(LATEST_VERSION);

  /** Returns where the names start that a node holds directly. */
  function nameStartsIn(node: AnyNode): number[] {
    if (node.kind === "Path") return node.names.map(({ start }) => start);
    if (node.kind === "BlockParameter") return (node.shape ?? []).map(({ start }) => start);
    if (node.kind === "Symbol") return [node.start];
    if (!("name" in node)) return [];
    return [typeof node.name === "string" ? node.start : node.name.start];
  }

  function faultsOf(text: string): string[] {
    const names = new Map<number, string>();
    const onToken = (kind: TokenKind, start: number, end: number): void => {
      if (kind === "name" || kind === "constant" || kind === "instanceVariable")
        names.set(start, text.slice(start, end));
    };
    const { tree, diagnostics } = parse(new Source("main.mt", text), level, { onToken });
    const faults: string[] = [];
    walk(tree, (node) => {
      const children: Span[] = [];
      forEachChild(node, (child) => {
        // A short key and its value are one word.
        const isShortKey = (key) => key?.kind === "Symbol" && key.start === child.start && key.end === child.end;
        if (!isShortKey(children.at(-1))) children.push(child);
      });
      if (!areInOrder(children, node)) faults.push(`the children of the ${node.kind} at ${node.start} are misplaced`);
      for (const start of nameStartsIn(node)) names.delete(start);
    });
    // A word that is itself the error, such as the `en` of an `end` after a clause, has no place in the tree.
    for (const { start } of diagnostics) names.delete(start);
    return [...faults, ...[...names].map(([start, name]) => `\`${name}\` at ${start} is not in the tree`)];
  }

  test.each(readdirSync(folder).filter((name) => name.endsWith(".mt")))("%s keeps its names and spans", (name) => {
    const program = readFileSync(new URL(name, folder), "utf8");
    const faults: string[] = [];
    // Each top-level statement is typed on its own, as parsing all that is before it again would only take time.
    for (const { start, end } of read(program, LATEST_VERSION).tree.statements) {
      for (let cursor = start + 1; cursor <= end; cursor++) {
        const text = program.slice(start, cursor);
        for (const fault of faultsOf(text)) faults.push(`${fault}, after typing:\n${text}`);
      }
    }
    expect(faults).toEqual([]);
  });
});
