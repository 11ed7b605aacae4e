// Each example in style.txt is a title, perhaps with a release, then the input, `---` and the result. Without a result,
// the input must stay as it is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { format } from "../../../interpreter/formatter/format.js";
import { LATEST_VERSION, levelOf, type Version } from "../../../interpreter/releases.js";

const EXAMPLES = readFileSync(join(import.meta.dirname, "style.txt"), "utf8")
  .split(/^=== /m)
  .slice(1)
  .map((example) => {
    const [, title, release = LATEST_VERSION, body] = /^(.*?)(?: @(\S+))?\n(.*)$/s.exec(example) as string[];
    const [input, result = input] = body.replace(/\n+$/, "\n").split(/^---\n/m);
    return { title, level: levelOf(release as Version), input, result };
  });

const LATEST = levelOf(LATEST_VERSION);

test.each(EXAMPLES)("$title", ({ input, result, level }) => {
  expect(format(input, level)).toEqual({ text: result });
  expect(format(result, level)).toEqual({ text: result });
});

test.each([
  ["an empty file", "", ""],
  ["only blanks", " \n\n\t\n", ""],
  ["one final line feed", "\n\na=1", "a = 1\n"],
  ["tabs and trailing blanks", "def f \n\t1 # one \t\nend\n\n\n", "def f\n  1 # one\nend\n"],
  ["CRLF", "def f\r\n1 # one\r\n\r\n\r\n2\r\nend", "def f\r\n  1 # one\r\n\r\n  2\r\nend\r\n"],
  ["the line ends inside a String", 'a="1 \n2 \r\n3"\r\nb\r\n', 'a = "1 \n2 \r\n3"\r\nb\r\n'],
  ["the line end of most lines", "a\r\nb\nc\n", "a\nb\nc\n"],
  ["a byte order mark", "\uFEFFa=1\n", "\uFEFFa = 1\n"],
  ["100 columns", `f(${"a".repeat(94)}, b)`, `f(${"a".repeat(94)}, b)\n`],
  ["101 columns", `f(${"a".repeat(95)}, b)`, `f(\n  ${"a".repeat(95)},\n  b,\n)\n`],
  [
    "indentation, which counts towards the width",
    `def f\nf(${"a".repeat(92)}, b)\nf(${"a".repeat(93)}, b)\nend`,
    `def f\n  f(${"a".repeat(92)}, b)\n  f(\n    ${"a".repeat(93)},\n    b,\n  )\nend\n`,
  ],
  ["wide characters, which take two columns", `f("${"語".repeat(47)}", b)`, `f(\n  "${"語".repeat(47)}",\n  b,\n)\n`],
])("%s", (_, input, text) => {
  expect(format(input, LATEST)).toEqual({ text });
});

test("gives the errors of a text that does not parse at that level", () => {
  expect(format("f(a: 1)", levelOf("0.7.0"), "old.mt")).toMatchObject({ errors: [{ source: { path: "old.mt" } }] });
});

test.each([" + 1", " && a", ".next_one", " = a", "[0]"])("takes a chain of 5,000 links of `%s`", (link) => {
  const result = format(`a${link.repeat(5000)}`, LATEST);
  expect("text" in result && result.text.replace(/\s/g, "")).toBe(`a${link.repeat(5000)}`.replace(/\s/g, ""));
});
