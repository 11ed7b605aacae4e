import { expect, test } from "vitest";
import { printExpression, printHead } from "../../../interpreter/syntax/reprint.js";
import type { Def, Fn } from "../../../interpreter/syntax/tree.js";
import { read } from "./reading.js";

test.each([
  ['[1_0  2.5_0,:"a b"]', "[10, 2.50, :a b]"],
  ['{a:  "x\\ty",<k>: nil}', '{a: "x\ty", <k>: nil}'],
  ["((1+2))*(3)", "(1 + 2) * 3"],
  ["(1-2)-(3-4)", "1 - 2 - (3 - 4)"],
  ["(a==b)==(c==d)", "(a == b) == c == d"],
  ["(a||b)&&(c<d)", "(a || b) && c < d"],
  ["-(a+b)+(-a).b+-(a.b)", "-(a + b) + (-a).b + -a.b"],
  ["<(a+b)>", "<(a + b)>"],
  ["(a=1)+(when b;end)", "(a=1) + (when b;end)"],
  ["a.b().c( 1,*d ){ 2 }[ 3 ]", "a.b.c(1, *d)[3]"],
  ['%A{1,"<(b)>"}', '%A{1,"<(b)>"}'],
])("reprints %s", (text, expected) => {
  const { tree, source } = read(text);
  expect(printExpression(tree.statements[0], source)).toBe(expected);
});

test.each([
  ["def f()", "def f"],
  ["defstatic [](a,*b,&c):  A", "defstatic [](a, *b, &c) : A"],
  ["def f([a,*b]=: l: (A|B.C),@x,-1)", "def f([a, *b] =: l : A | B.C, @x, -1)"],
  ['def f(A.B{k: {"j": 1=: n}},a: A=1+2,&b(x,y))', 'def f(A.B{k: {"j": 1 =: n}}, a : A = 1 + 2, &b(x, y))'],
])("reprints the head %s", (head, expected) => {
  const { tree, source } = read(`${head}; end`, "0.7.0");
  expect(printHead(tree.statements[0] as Def, source)).toBe(expected);
});

test("a clause's head starts with its arrow", () => {
  const { tree, source } = read("fn ->() { } ->(a,<a>) { } end");
  expect((tree.statements[0] as Fn).clauses.map((clause) => printHead(clause, source))).toEqual(["->()", "->(a, <a>)"]);
});
