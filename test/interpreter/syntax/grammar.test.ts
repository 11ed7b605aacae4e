import { describe, expect, test } from "vitest";
import { levelOf } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { errorsOf, read, shapeOf, statementsOf } from "./reading.js";

describe("operators", () => {
  test.each([
    ["1 - 2 - 3", "(- (- 1 2) 3)"],
    ["1 + 2 * 3 % 4", "(+ 1 (% (* 2 3) 4))"],
    ["a == b != c", "(== a (!= b c))"],
    ["a < b <= c == d", "(== (< a (<= b c)) d)"],
    ["a || b && c && d || e", "(|| a (|| (&& b (&& c d)) e))"],
    ["!a == b", "(== (! a) b)"],
    ["-a.b * 3", "(* (- (.b a)) 3)"],
    ["1 + a = 2 + 3", "(+ 1 (= $a (+ 2 3)))"],
    ["ok && x = a || b", "(&& ok (= $x (|| a b)))"],
    ["a = b += c", "(= $a (+= $b c))"],
    ["(a) = 1", "(= $a 1)"],
    ["a.b = c[1] ||= 2", "(= (.b a) (||= (Index c 1) 2))"],
    ["a && return 1 || b", "(&& a (return (|| 1 b)))"],
    ["a +\n\n # note\n b.\nc", "(+ a (.c b))"],
    ["a=:b", "(match=: $a b)"],
    ["a==:b", "(== a :b)"],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));
});

describe("calls and literals", () => {
  test.each([
    ["f (1)", "(f 1)"],
    ["f [0]", "(Index f 0)"],
    ["f(1)(2)", "(ValueCall (f 1) 2)"],
    ["1.to_s; 1.5.x", "(.to_s 1); (.x 1.5)"],
    ["f(g do; 1; end)", "(f (g (Block {1})))"],
    ["f{ | | }", "(f (Block {}))"],
    ["f{ break }", "(f (Block {break}))"],
    ["f(&g); f((&g))", "(f (Capture g)); (f (Parenthesized (Capture g)))"],
    ["[1 -2]; [1\n-2 3]", "(List (- 1 2)); (List 1 (- 2) 3)"],
    ["{a: 1\n<b.c>: 2}", "(Map a 1 (Pin (.c b)) 2)"],
    ["%A.B{1}{ 2 }", "(Instantiation A.B 1 (Block {2}))"],
    ["__DIR__ + 1; nil?; @end", "(+ __DIR__ 1); nil?; @end"],
    ['"a""b"', '"ab"'],
    ['"\\e\\0\\q\\\\\\<(\\\n"', JSON.stringify("\x1b\0q\\<(\\\n")],
    ['"a<(\nf("<(1)>")\n)><()>"', '(InterpolatedString "a" (Insertion (f (InterpolatedString (Insertion 1)))) <()>)'],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));

  test("a quoted Symbol has escapes but no interpolation", () => {
    expect(statementsOf(':"a\\n<(b)>"')).toMatchObject([{ kind: "Symbol", value: "a\n<(b)>" }]);
  });

  test("numbers keep their spelling, but for the underscores", () => {
    const digits = statementsOf("0_07; 2.5_0; 09223372036854775807").map(
      (number) => "digits" in number && number.digits,
    );
    expect(digits).toEqual(["007", "2.50", "09223372036854775807"]);
  });
});

describe("conditionals", () => {
  test.each([
    ["when a\nwhen b\n1\nunless c\nelse\n2\nend", "(Conditional (when a {}) (when b {1}) (unless c {}) {2})"],
    ["when a; 1 when b; 2 end", "(Conditional (when a {1}) (when b {2}))"],
    ["when a; else; when b; end; end", "(Conditional (when a {}) {(Conditional (when b {}))})"],
    ["when a; x = when b; end; end", "(Conditional (when a {(= $x (Conditional (when b {})))}))"],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));
});

describe("variable or call", () => {
  test.each([
    ["size = size; size; size()", "(= $size size); $size; size()"],
    ["_x", "$_x"],
    ["[a, {k: b}] =: a; b", "(match=: (ListPattern $a (MapPattern k $b)) a); $b"],
    ["x = 1; def f(y); x; y; end; y", "(= $x 1); (Def $y {x; $y}); y"],
    ["x = 1; f{ |y| x; z = y }; y; z", "(= $x 1); (f (Block $y {$x; (= $z $y)})); y; z"],
    ["x = 1; f{ |x| }; x", "(= $x 1); (f (Block $x {})); $x"],
    ["x = 1; fn ->(y) { x } ->() { y } end; x", "(= $x 1); (Fn (Block $y {x}) (Block {y})); $x"],
    ["x = 1; defmodule M; x; end", "(= $x 1); (ModuleDef {x})"],
    ["def f(a); rescue e; a; e; ensure; e; end", "(Def $a {} (Rescue $e {$a; $e}) {e})"],
    ["def f(a, <a>); end", "(Def $a (Pin $a) {})"],
    ["while a; x = 1; end; x", "(while a {(= $x 1)}); $x"],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));

  test("takes and gives the top level's names, for the REPL", () => {
    const { tree, declared } = parse(new Source("input", "b = a; f{ c = 1 }"), levelOf("0.6.2"), { declared: ["a"] });
    expect(tree.statements[0]).toMatchObject({ value: { kind: "Variable", name: "a" } });
    expect([...declared]).toEqual(["a", "b"]);
  });
});

describe("patterns and parameters", () => {
  test.each([
    ["[-1, *r, @v, K, <a>] =: x", "(match=: (ListPattern (- 1) (SplatPattern $r) @v K (Pin a)) x)"],
    ["[self, !a] =: x", "(match=: (ListPattern (UnmatchablePattern self) (UnmatchablePattern (! a))) x)"],
    [
      "def f([a] =: l : A | B.C, *r, -1, &b) : R; end",
      "(Def (ListPattern $a):$l:(Types A B.C) $r (- 1) (BlockParameter $b) (Types R) {})",
    ],
    ["f{ |a : A| B }", "(f (Block $a:(Types A) {B}))"],
    ["f{ |a : (A | B)| }", "(f (Block $a:(Types A B) {}))"],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));

  test.each(["[]", "[]=", "x=", "x?", "+", "/", "%", "<=", "==", "!=", "!"])("a def can be named %s", (name) => {
    expect(statementsOf(`def ${name}(a); end`)).toMatchObject([{ name: { text: name } }]);
  });
});

describe("doc comments", () => {
  test("attach to the next expression, across blank lines and comments", () => {
    const [documented] = statementsOf("#doc head\r\n#| One \r\n\n# note\n#|two\n#|\n#|\n#|   code\n\ndef f; end");
    const lines = ["One", "two", "", "", "  code"];
    expect(documented).toMatchObject({ header: "head", lines, text: "One two\n  code", value: { kind: "Def" } });
  });

  test.each([
    ["x = #doc\n1", "(= $x (Documented 1))"],
    ["a #doc\nb", "a; b"],
    ["a +\n#doc\nb", "(+ a b)"],
    ["#docs\n#| stray\na", "a"],
    ["def f\n#doc\nend\na\n#doc", "(Def {}); a"],
  ])("%j", (text, shape) => expect(shapeOf(text)).toBe(shape));

  test("every comment is kept beside the tree", () => {
    expect(read('#!x\n"#no" # yes\n#doc\n1').comments.map(({ text }) => text)).toEqual(["#!x", "# yes", "#doc"]);
  });
});

// biome-ignore format: a list of programs
test.each([
  "a;;b", ";a", "a\n;b", "()", "(a; b)", "a[]", "a\n+ b", "{a:1}", "{a : 1}", "{end: 1}", "a.end", "a!=b", "-a = 1",
  "f() = 1", "a.b? = 1", "a == return", "1 + when a; end", "fn ->() {} end(1)", "<a + b>", "% A{}", "%A. B{}", "a = 1; a { }",
  "f(1)(2) { }", "f{ || }", "f do |a| a end", "when a 1 end", "when a; else 1 end", "while a; rescue; end", "def a?=(b); end",
  "def a =(b); end", "def A; end", "def f(* a); end", "def f(*a : A); end", "def f(-a); end", "def f(!a); end", "def f([a + b]); end",
  "def f; rescue *e; end", "fn -> { } end", "match a\nend", "match a ->(b) { } end", '"<(f(a)>1)>"', "raise",
])("refuses %j", (text) => {
  expect(errorsOf(text)).toHaveLength(1);
  expect(errorsOf(text, "0.7.0")).toHaveLength(1);
});
