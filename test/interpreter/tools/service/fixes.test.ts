import { describe, expect, test } from "vitest";
import { applyEdits, codeActions, diagnose, formatDocument } from "../../../../interpreter/tools/service/index.js";
import { open, placeOf } from "../../../support/service.js";

describe("diagnostics", () => {
  test("warn of names on an old release too", () => {
    const [workspace, file] = open("totl + 1", "0.6.2");
    expect(diagnose(workspace, file).map(({ code }) => code)).toEqual(["undefined-name"]);
  });

  test("leave names until all files are known, but not what the file alone proves", () => {
    const [workspace, file] = open('totl + 1\n"#{1}"');
    expect(diagnose(workspace, file)).toHaveLength(2);
    expect(diagnose({ ...workspace, indexing: "pending" }, file).map(placeOf)).toEqual([
      expect.stringMatching(/^main.mt:2/),
    ]);
  });
});

describe("while a file does not parse, its name warnings", () => {
  const TEXT = 'puts(totl)\nputs(1)\nJSON.prase("1")\n';

  function warningsAfter(...texts: string[]) {
    let reports = diagnose(...open(TEXT).slice(0, 2));
    for (const text of texts) reports = diagnose(...open(text).slice(0, 2), reports);
    return reports.filter(({ severity }) => severity === "warning");
  }

  test.each([
    [
      "stay, and move with their lines",
      [TEXT.replace("puts(1)", "\nx = (1 +)")],
      ["main.mt:1 totl", "main.mt:4 prase"],
    ],
    ["outlast several edits", [`${TEXT}ARGV.`, `\n${TEXT}ARGV.`], ["main.mt:2 totl", "main.mt:4 prase"]],
    ["go from a line that is edited", [TEXT.replace("totl", "totl +")], ["main.mt:3 prase"]],
    ["go if the new code has the name", [`def totl(\n${TEXT}`], ["main.mt:4 prase"]],
    ["are not doubled once it parses", [`${TEXT}ARGV.`, TEXT], ["main.mt:1 totl", "main.mt:3 prase"]],
  ])("%s", (_, texts, expected) => {
    expect(warningsAfter(...texts).map(placeOf)).toEqual(expected);
  });

  test("keep their fixes", () => {
    const text = TEXT.replace("puts(1)", "x = (1 +)");
    expect(applyEdits(text, [warningsAfter(text)[1].fixes[0]])).toBe(text.replace("prase", "parse"));
  });
});

describe("the preferred quick fix", () => {
  test.each([
    ["total = 1\nputs(total, to‸tl)", "total = 1\nputs(total, total)"],
    ['JSON.pra‸se("1")', 'JSON.parse("1")'],
    ["deftype Dog; end\nDog.n‸ew", "deftype Dog; end\n%Dog{}"],
    ["puts(nu‸ll)", "puts(nil)"],
    ['‸puts "a" # why', 'puts("a") # why'],
    ["‸puts 'if a or b'", 'puts("if a or b")'],
    ["a = b = 1\n‸if a and not b then\n  1\nend", "a = b = 1\nwhen a && !b\n  1\nend"],
    ["deftype A; end\n‸class B < A\nend", "deftype A; end\ndeftype B : A\nend"],
    ["deftype A\n  ‸def self.make\n  end\nend", "deftype A\n  defstatic make\n  end\nend"],
    ["deftype A\n  ‸attr_reader :name\nend", "deftype A\n  def name; @name; end\nend"],
    ["‸for n in ARGV\n  n\nend", "ARGV.each do |n|\n  n\nend"],
    ["def f\n  1\n‸rescue IOError => e\n  e\nend", "def f\n  1\nrescue e : IOError\n  e\nend"],
    ['‸x = {:a => 1, "b" => 2}', 'x = {a: 1, "b": 2}'],
    ["n = 1\r\n‸n++\r\n", "n = 1\r\nn += 1\r\n"],
    ["list = []\n‸list << 1", "list = []\nlist.push(1)"],
    ['n = 1\n‸puts("#{n}")', 'n = 1\nputs("<(n)>")'],
  ])("%j", (text, expected) => {
    const [workspace, file, offset] = open(text);
    const fix = codeActions(workspace, file, { start: offset, end: offset }).find(({ isPreferred }) => isPreferred);
    expect(fix && applyEdits(file.source.text, [fix])).toBe(expected);
  });

  test.each(["‸puts(1)\nputs(nill)", "‸x = )"])("%j has none", (text) => {
    const [workspace, file, offset] = open(text);
    expect(codeActions(workspace, file, { start: offset, end: offset })).toEqual([]);
  });
});

describe("formatting", () => {
  test("edits only the lines that change", () => {
    expect(formatDocument(open("a = 1\nb=[1,2]\nc = 3\n")[1])).toEqual([{ start: 6, end: 14, text: "b = [1, 2]\n" }]);
  });

  test.each(["a = 1\n", "a=(\n", ""])("leaves %j alone", (text) => {
    expect(formatDocument(open(text)[1])).toEqual([]);
  });
});
