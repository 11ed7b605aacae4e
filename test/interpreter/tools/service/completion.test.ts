import { describe, expect, test } from "vitest";
import { complete, signatureHelp } from "../../../../interpreter/tools/service/index.js";
import { open } from "../../../support/service.js";

const labelsAt = (files, release?) => complete(...open(files, release)).candidates.map(({ label }) => label);

const DOG = "deftype Dog\ndef bark; end\ndefstatic breed; end\nprivate def sniff; end\nend\n";

describe("completion", () => {
  test.each([
    ["total = 1\nto‸\nlater = 2", "total puts when JSON", "later to"],
    ["def f(width)\n  inner = 1\n  ‸\nend\ndef g(other); end", "width inner f g", "other"],
    ["def f(width)\n  inner = 1\n  ‸", "width inner", ""],
    ["[1].each { |item| ‸", "item", ""],
    ["[1].each do |item|\n  puts(it‸\n", "item", ""],
    ["[1].each { |item| item }\n‸", "puts", "item"],
    ['name = 1\n"a <(na‸)>"', "name", ""],
    ["items = [1]\nitems.‸", "push map size", "upcase items puts when"],
    ["items = [1]\nitems.‸\nputs(1)", "push", "upcase"],
    ["def f(text : String)\n  text.‸\nend", "upcase", "push"],
    ["def f(text : String)\n  puts(text&.up‸", "upcase", "push"],
    ['"a"\n  .‸', "upcase", "push"],
    ["list = [1] # one\n  # two\n  .‸\nputs(1)", "push", "upcase"],
    ["def f(width)\n  # why\n  ‸", "width", ""],
    ["5.‸", "times", "upcase"],
    [`${DOG}def f(any)\n  any.‸\nend`, "upcase push bark", "sniff when"],
    [`${DOG}%Dog{}.‸`, "bark to_s", "breed sniff upcase"],
    [`${DOG}Dog.‸`, "breed", "bark"],
    [`${DOG}deftype Pup : Dog\ndef f\nself.‸\nend\nend`, "bark sniff f", "upcase"],
    [`${DOG}def adopt : Dog; end\nadopt.‸`, "bark", "upcase"],
    ["deftype T\ndef initialize\n@list = []\nend\ndef f\n@list.‸\nend\nend", "push", "upcase"],
    ["deftype T\ndef initialize(@name); end\ndef f\n@‸\nend\nend\ndeftype U\ndef g; @no = 1; end\nend", "@name", "@no"],
    ["defrecord Point(x, y); end\n%Point{1, 2}.‸", "x y with", "upcase"],
    ['"a".upcase.‸', "downcase", "push"],
    ['words = File.read("a").strip.split(" ").map { |w| w }.sort.uniq\nwords.‸', "push", "upcase"],
    ['def f(any)\n(any.to_s + "!").‸\nend', "upcase", "push"],
    ["Time.now.‸", "year", "upcase"],
    ['["a"].first.‸', "upcase push", ""],
    [`${DOG}def adopt; %Dog{}; end\nadopt.‸`, "bark", "upcase"],
    ["deftype A\ndef a; self; end\nend\ndeftype B : A\ndef b; end\nend\n%B{}.a.a.‸", "a b", "upcase"],
    ['def f(1); "a"; end\ndef f(_); []; end\nf(2).‸', "upcase push", ""],
    ["def f; f; end\nf.‸", "upcase push", ""],
    ['deftype T\ndef a; @s = @s + "x"; end\ndef b; @s = ""; end\ndef c; @s.‸\nend\nend', "upcase", "push"],
    ["JSON.‸", "parse", "upcase"],
    [`${DOG}%‸`, "Dog Set", "puts when"],
    [`${DOG}def f(a : D‸)\nend`, "Dog", "puts"],
    ["defmodule A\ndeftype B; end\ndef f; end\nend\n%A.‸{}", "B", "f"],
    ["defmodule A\ndeftype B; end\nend\ndef f\n1\nrescue e : A.‸\nend", "B", "upcase"],
    ["list = [1]\nwhen list.em‸\nend", "empty?", "upcase"],
    ["def frame(text); end\nwhile frame(‸", "text:", ""],
    ["[1].map(&:‸)", "upcase", "when"],
    ["def frame(text, pad = 1, width = 2); end\nframe(1, width: 3, ‸", "pad:", "text: width:"],
    ["defrecord Point(x, y); end\n%Point{‸}", "x: y:", ""],
    ['JSON.parse("1", ‸)', "keys:", ""],
    [{ "main.mt": 'require "./a.mt"\n‸', "a.mt": "def helper; end\nLIMIT = 1" }, "helper LIMIT", ""],
  ])("%j has %s", (files, present, absent) => {
    const labels = labelsAt(files);
    expect(present.split(" ").filter((label) => !labels.includes(label))).toEqual([]);
    expect(absent.split(" ").filter((label) => labels.includes(label))).toEqual([]);
    expect(new Set(labels).size).toBe(labels.length);
  });

  test.each(["# to‸", '"to‸"', '"to‸', 'when x == "a.‸', 'x = {"a.‸', "x = 12‸", "def na‸", "x = :sy‸", "x = /a‸/"])(
    "%j has nothing",
    (text) => {
      expect(labelsAt(text)).toEqual([]);
    },
  );

  test("offers only what the release has", () => {
    expect(labelsAt("‸", "0.6.2")).not.toContain("defrecord");
    expect(labelsAt("‸", "0.6.2")).not.toContain("puts");
    expect(labelsAt("def f(a); end\nf(‸)", "0.7.0")).not.toContain("a:");
  });

  test("replaces the word before the cursor, with the nearest variable first", () => {
    const { start, end, candidates } = complete(...open("def f(one)\n  two = 1\n  tw‸\nend"));
    expect([end - start, candidates[0].label, candidates[1].label]).toEqual([2, "two", "one"]);
  });

  test("puts a record's fields and written methods first", () => {
    expect(labelsAt("defrecord P(x)\ndef total; end\nend\n%P{1}.‸").slice(0, 2)).toEqual(["x", "total"]);
  });

  test("among very many names, keeps those that fit, and says that there are more", () => {
    const defs = Array.from({ length: 1200 }, (_, n) => `def f${n}; end\n`).join("");
    const { candidates, isIncomplete } = complete(...open(`${defs}f119‸`));
    expect(isIncomplete).toBe(true);
    expect(candidates.map(({ label }) => label)).toContain("f1199");
  });
});

describe("signature help", () => {
  const AREA = "def area(side); end\ndef area(width, height = 1); end\n";

  function activeAt(text) {
    const help = signatureHelp(...open(text));
    if (!help) return undefined;
    const { head, parameters, activeParameter } = help.clauses[help.activeClause];
    const { start, end } = parameters[activeParameter] ?? { start: head.length, end: head.length };
    return `${head.slice(0, start)}«${head.slice(start, end)}»${head.slice(end)}`;
  }

  test.each([
    [`${AREA}area(‸)`, "def area(«side»)"],
    [`${AREA}area(1, ‸`, "def area(width, «height = 1»)"],
    [`${AREA}def f\n  area([1, 2], ‸\nend`, "def area(width, «height = 1»)"],
    [`${AREA}area(‸1, 2)`, "def area(«width», height = 1)"],
    [`${AREA}area(height: ‸)`, "def area(width, «height = 1»)"],
    [`${AREA}puts(area(1), area(1, puts(2)‸))`, "def area(width, «height = 1»)"],
    ["def log(level, *parts); end\nlog(1, 2, 3, ‸)", "def log(level, «*parts»)"],
    ["defrecord Point(x, y); end\n%Point{1, ‸", "defrecord Point(x, «y»)"],
    ["deftype Dog\ndef initialize(@name); end\nend\n%Dog{‸}", "def initialize(«@name»)"],
    [`${AREA}area(1)‸`, undefined],
    [`${AREA}area(1) { |x| ‸ }`, undefined],
    ["unknown(‸)", undefined],
  ])("%j", (text, expected) => {
    expect(activeAt(text)).toBe(expected);
  });

  test("has the library's heads and doc text", () => {
    const { clauses } = signatureHelp(...open('"a".center(5, ‸'));
    expect(clauses[0]).toMatchObject({ head: expect.stringContaining("center("), activeParameter: 1 });
    expect(clauses[0].doc).toContain("```myst");
  });
});
