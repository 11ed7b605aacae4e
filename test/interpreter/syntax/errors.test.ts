import { describe, expect, test } from "vitest";
import { errorsOf, read } from "./reading.js";

const placesOf = (text: string) => errorsOf(text).map((error) => error.split(" ")[0]);

describe("one mistake gives one error, with its place and a hint", () => {
  test.each([
    ["if a\n  1\nelse\n  2\nend", "1:4", "`when"],
    ["x = if !a\n  1\nend", "1:8", "`when"],
    ["if (a)\n  1\nend", "3:1", "`when"],
    ["when a\nelsif b\nend", "2:7", "`when"],
    ["when a\nelse if b\nend", "2:6", "`when"],
    ["class A < B\n  def f; end\nend", "1:7", "`deftype"],
    ["deftype A < B\nend", "1:11", "`deftype A : Base`"],
    ["def self.f\nend", "1:5", "`defstatic"],
    ["begin\n  a\nrescue b\n  c\nend", "3:1", "`def` or a `do` block"],
    ["for a in b do\n  c\nend", "1:5", "each"],
    ["x = 'a \"b'", "1:5", "double quotes"],
    ['puts "a"', "1:6", "parentheses"],
    ["def f a\nend", "1:7", "parentheses"],
    ["{a => 1}", "1:4", "`<key>: value`"],
    ["a << 1\nb", "1:3", "push"],
    ["(1..3)", "1:3", "%Range"],
    ["a ? b : c", "1:3", "`when"],
    ["f(a: 1)", "1:3", "in a Map"],
    ["a, b = 1, 2", "1:2", "[a, b] =:"],
    ["a\n  && b", "2:3", "end it with the operator"],
    ["// note", "1:1", "`#`"],
    ["match = 1\nb", "1:7", "keyword"],
    ["a!=b", "1:1", "`a != …`"],
    ["1 + when a; 1; end", "1:5", "parentheses"],
    ["f(“a”)", "1:3", "left double quotation mark “ (U+201C)"],
    ["a \u2014 b", "1:3", "em dash — (U+2014)"],
    ["a =\u00A01", "1:4", "no-break space (U+00A0)"],
    ["a\n\uFEFFb", "2:1", "U+FEFF"],
    ['def f\n  "a\nend', "2:3", "never closed"],
    ['f("a)\nf("b")', "2:4", "starts on line 1"],
    ['"<(a b)> c"', "1:6", "`)>`"],
    ["f(1,\n  2\nx = 3", "3:1", "`(` on line 1"],
    ["def f\n  g{\nend", "3:1", "`{` on line 2"],
    ["def f\nend\ndef g\n  1\n", "5:1", "`def` on line 3"],
    [
      "def f\n  when a\n    1\nend\n",
      "5:1",
      "`def` on line 1 is still open. To judge by the indentation, the `end` that is missing is that of the `when` on line 2",
    ],
    ["while a do\n  1\nend\n", "4:1", "No `do`"],
    ["while true do\n  1\nend\n", "1:12", "No `do`"],
    ["fn\n  ->(a) { 1 }\n  b\nend", "3:3", "a clause"],
    ["x=:else", "1:4", "blank after the `=`"],
    ["x = [\n  1 $ 2,\n  3\n]", "2:5", "$"],
  ])("%j", (text, place, words) => {
    expect(placesOf(text)).toEqual([place]);
    expect(errorsOf(text)[0]).toContain(words);
  });
});

test.each(["m[k]=:b", "a.b=:c", 'm[k] =:"a b"'])("%j on 0.6.2 is taken for a missing blank", (text) => {
  expect(errorsOf(text, "0.6.2")).toEqual([expect.stringContaining("blank after the `=`")]);
  expect(errorsOf(text.replace("=:", "=: "), "0.6.2")).toEqual([expect.stringContaining("mtenv install v0.7.0")]);
});

describe("line ends of CR alone", () => {
  test.each(["x = 1\ry = 2\r", "def f\r  1\rend\r", "def f # note\r  1\rend\r\n", "a\nb = 1\rc = 2\n"])(
    "are named as the cause in %j",
    (text) => expect(errorsOf(text)[0]).toContain("lone carriage return"),
  );

  test.each([
    "# note\ra = 1\rb = 2\r",
    "# note\ra = 1\rb = 2\n",
    "#!/usr/bin/env myst\ra = 1\rb = 2",
    "#!/usr/bin/env myst\n# note\ra = 1\rb = 2\r",
    "#doc\r#| Text.\rdef f\r  1\rend\r",
    "a = 1 # note\rb = 2\r",
    "\uFEFF\r\r  # note\r\ra = 1\rb = 2",
  ])("end a comment, so that it hides no code, in %j", (text) => {
    expect(errorsOf(text)).toEqual([expect.stringContaining("lone carriage return")]);
  });

  test.each(["# a\rb c\nd = 1\n", "d = 1\r\n# a\rb c\r\n", "# a\r\r\nd = 1\r\r\n", "# a\rd = 1\r# b\r"])(
    "leave one statement in %j",
    (text) => expect([errorsOf(text), read(text).tree.statements.length]).toEqual([[], 1]),
  );

  test.each(["a = )\r\nb\r\n", "a = )\r\r\n", 'a = "\r"\nb = )'])("are not blamed in %j", (text) => {
    expect(errorsOf(text)).toEqual([expect.not.stringContaining("carriage return")]);
  });
});

test("every mistake of a file is reported, in order", () => {
  const text = `deftype A
  def f(a b)
    x = )
    list.each(1 2) do |item|
      2 = item
    end
  end
  def g; 'a'; end
end
fn
  ->(1 1) { }
  ->(a) { ] }
end
`;
  expect(placesOf(text)).toEqual(["2:11", "3:9", "4:17", "5:7", "8:10", "11:8", "12:11"]);
});

test("the tree keeps the statements around an error", () => {
  expect(read("a = 1\n) b\ndef f; end").tree.statements.map(({ kind }) => kind)).toEqual([
    "Assignment",
    "Missing",
    "Def",
  ]);
});

describe("incomplete input", () => {
  // biome-ignore format: a list of programs
  test.each([
    "def f", "def f(a,\n", "a +\n", "a.", "[1,", "{a:", "f{ |a|", '"a', '"a <(b', '"<("a', "when a\nelse\n", "fn", "match a\n",
  ])("%j can go on", (text) => expect(read(text).incomplete).toBe(true));

  test.each(["", "a", "a )", "end", "def f\n  )\n", "raise\n", 'f(1 2, "a'])("%j cannot", (text) => {
    expect(read(text).incomplete).toBe(false);
  });
});
