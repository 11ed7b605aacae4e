import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../../interpreter/releases.js";
import { printTree } from "../../../interpreter/report/ast.js";
import { read } from "../syntax/reading.js";

function linesOf(text: string) {
  const { tree, source, diagnostics } = read(text, LATEST_VERSION);
  expect(diagnostics).toEqual([]);
  return printTree(tree, source).trimEnd().split("\n");
}

test.each([
  ["", ""],
  ["x = [1, f(2)]", "SimpleAssign Var ListLiteral|2 IntegerLiteral|1 Call IntegerLiteral|2"],
  ["(A.b = (true))", "Call Const BooleanLiteral|true"],
  ["@a[0] += _b", "OpAssign Call IVar IntegerLiteral|0 Underscore"],
  ['F("<()>a")', "Call Const InterpolatedStringLiteral StringLiteral|a"],
  ["%A.B{&f}", "Instantiation Call Const FunctionCapture Call"],
  ["{k: -1} =: nil", "MatchAssign MapLiteral SymbolLiteral|k Negation IntegerLiteral|1 NilLiteral|nil"],
  ["when 1; unless 2; end", "When IntegerLiteral|1 Nop Unless IntegerLiteral|2 Nop Nop"],
  ["f do |a : A.B|; rescue; ensure; end", "Call Block Param Call Const ExceptionHandler Nop Rescue Nop Nop"],
  ["return when /a/i", "SuffixWhen Return RegexLiteral|i StringLiteral|a"],
  ["def f(a = 1 A, &b(c)); end", "Def Param Default DecimalLiteral|1 Const Param BlockShape|1 Nop"],
  ["A{k: b} = D2020-01-01", "HardMatchAssign LayoutPattern Const SymbolLiteral|k Var DateLiteral|D2020-01-01"],
  ["protocol P; def f(a); end", "Protocol ProtocolHead|f Param"],
])("%j", (text, lines) => expect(linesOf(text).join(" ")).toBe(`Expressions ${lines}`.trimEnd()));

test("long chains and wide Lists cost no stack", () => {
  expect(linesOf(`${"1 + ".repeat(15_000)}[${"1,".repeat(200_000)}]`)).toHaveLength(230_002);
});
