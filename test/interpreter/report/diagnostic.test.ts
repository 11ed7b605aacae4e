import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { renderDiagnostic } from "../../../interpreter/report/diagnostic.js";
import { read } from "../syntax/reading.js";

const render = (text: string, color = false) => renderDiagnostic(read(text).diagnostics[0], { color });
const excerptOf = (text: string) => render(text).split("\n").slice(1, 3);

test("shows the place, the message, the line, a caret and the hint", () => {
  expect(
    render("a\r\nputs name\r\n"),
  ).toBe(`ParseError at main.mt:2:6: Expected the end of the statement, but found \`name\`.
 2 | puts name
   |      ^^^^
Hint: A call's arguments need parentheses: \`puts(…)\`.
`);
});

test("the caret allows for tabs, wide characters and combining marks", () => {
  expect(excerptOf('\t"日😀e\u0301" $')).toEqual([' 1 |     "日😀e\u0301" $', `   | ${" ".repeat(12)}^`]);
});

test("a huge line is clipped around the place", () => {
  const [line, caret] = excerptOf(`${"a + ".repeat(1_000)}$${" + a".repeat(1_000)}`);
  expect(line).toMatch(/^ 1 \| ….{160}…$/);
  expect(line[caret.indexOf("^")]).toBe("$");
});

test("at the end of the file, the caret follows the last text", () => {
  expect(excerptOf("def f\n  a\n\n")).toEqual([" 2 |   a", "   |    ^"]);
});

test("control characters in the source never reach the terminal", () => {
  expect(excerptOf('"\x1b[2J\r" $')[0]).toBe(' 1 | "\uFFFD[2J\uFFFD" $');
});

test("colour changes nothing but the colour", () => {
  expect(render("$", true)).not.toBe(render("$"));
  expect(stripVTControlCharacters(render("$", true))).toBe(render("$"));
});
