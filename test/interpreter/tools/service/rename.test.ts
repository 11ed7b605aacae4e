import { describe, expect, test } from "vitest";
import { applyEdits, prepareRename, rename } from "../../../../interpreter/tools/service/index.js";
import { filesOf, nameOf, open } from "../../../support/service.js";

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(filesOf(files)).map(([name, text]) => [name, change(text)]));

describe("renames the places marked with `§`, and no other", () => {
  test.each([
    'def f(§‸old)\n  "<(§old)> old" # old\nend\ndef g(old); old; end',
    "§old = 1\n[1].each { |n| §‸old += n }\n[1].each { |old| old }\nputs(§old, :old, {old: 1})",
    "§‸old = nil\n[1].each { |n| §old = n }\n[[1]].each { |n| [§old] =: n }\nputs(§old)",
    "deftype §‸Old\n@next : §Old | Nil\nend\nprotocol P\ndef f(a : §Old)\nend",
    "def §old(0); end\ndef §‸old(n); §old(n - 1); end\n[1].map(&§old)",
    "def f(a, §‸old = 1); §old; end\nf(1, §old: 2)\ndef g(old); end\ng(old: 1)",
    "def f([§old, *_], <§old>) when §‸old > 1\n  §old\nend",
    "def f\n  1\nrescue §old\n  §‸old\nend",
    "deftype A\ndef §‸old; end\nend\ndeftype B : A\ndef §old; super; end\nend\n%B{}.§old\nARGV.map(&:§old)",
    "deftype A\ndef §‸old; end\nend\ndeftype B\ndef old; end\nend\n%A{}.§old\n%B{}.old",
    "deftype A\ndef initialize(@§old); end\ndef f; @§‸old; end\nend\n%A{§old: 1}",
    "deftype A\ndef §old; end\ndef §‸old=(v); end\nend\n%A{}.§old += 1",
    "defmodule M\ndef §‸old; end\nend\ndeftype A\ninclude M\ndef f; §old; end\nend\nM.§old",
    "deftype §Old; end\ndeftype B : §Old; end\ndef f(a : §‸Old) : §Old; %§Old{}; end",
    "defmodule M\n§Old = 1\nend\nOld = 2\nM.§‸Old + Old",
    { "main.mt": 'require "./a.mt"\n§‸old', "a.mt": "def §old; end", "other.mt": "def old; end\nold" },
    { "main.mt": 'require "./a.mt"\nrequire "./b.mt"', "a.mt": "§‸Old = 1", "b.mt": "puts(§Old)" },
  ])("%j", (files) => {
    const plain = mapTexts(files, (text) => text.replaceAll("§", ""));
    const result = rename(...open(plain), JSON.stringify(files).includes("‸Old") ? "Fresh" : "fresh");
    expect(result).not.toHaveProperty("refusal");
    const edited = result.map(({ source, edits }) => [nameOf(source), applyEdits(source.text, edits)]);
    expect({ ...plain, ...Object.fromEntries(edited) }).toEqual(
      mapTexts(files, (text) => text.replace(/§‸?old/g, "fresh").replace(/§‸?Old/g, "Fresh")),
    );
  });
});

test("a variable that is also a Map's key keeps the key", () => {
  const [{ source, edits }] = rename(...open("def f\n  si‸ze = 1\n  {size}\nend"), "count");
  expect(applyEdits(source.text, edits)).toBe("def f\n  count = 1\n  {size: count}\nend");
});

describe("refuses", () => {
  const TWO = "deftype A\ndef ‸go; end\nend\ndeftype B\ndef go; end\nend\n";

  test.each([
    ["‸1", "b", "no name"],
    ["‸a = 1", "end", "keyword"],
    ["‸a = 1", "a b", "not a name"],
    ["‸a = 1", "Big", "capital"],
    ["‸a = 1\nputs(a)", "a?", /parse|another way/],
    ["‸nope", "b", "Nothing"],
    ["‸puts(1)", "b", "library"],
    ["deftype A\ndef ‸to_s; end\nend", "b", "library"],
    ["deftype A\ndef ‸go; end\nend", "to_s", "library"],
    ["defrecord P(‸x); end", "b", "record"],
    [`${TWO}def f(any); any.go; end`, "b", "main.mt:7 may mean this, or `B#go`"],
    ["def f(‸a, b); end", "b", "clash"],
    ["def f\n  ‸a = 1\n  [1].each { |b| a + b }\nend", "b", "clash"],
    ["def b; end\ndef f(‸a)\n  a + b\nend", "b", "clash"],
    ["def ‸a; end\ndef b; end", "b", "clash"],
    ["def ‸a; end\ndef f(b); a; end", "b", "clash"],
    ["def ‸a; end", "puts", "clash"],
    ["deftype ‸A; end", "List", "clash"],
    ["deftype A\ndef ‸a; end\nend\ndeftype B : A\ndef b; end\nend", "b", "clash"],
    ["deftype A\ndef f; ‸@a = @b = 1; end\nend", "@b", "clash"],
    ["def f(‸a); end\nf(**{a: 1})", "b", "by its name"],
    ['def ‸a; end\nrequire "./" + ARGV[0]', "b", "computed"],
    [{ "main.mt": 'require "./" + ARGV[0]\na', "b.mt": "def ‸a; end" }, "b", "computed"],
    ["protocol P\ndef ‸size\nend", "b", "library"],
    ['require "stdlib/spec.mt"\ndefmodule M\ndef ‸before(n); end\nend\ninclude M\nbefore(1)', "b", /library|stdlib/],
    ["‸a = 1\nputs(", "b", "syntax error"],
    [{ "main.mt": "def ‸a; end", "b.mt": 'require "./main.mt"\na(' }, "b", "b.mt has a syntax error"],
  ])("%j to %s", (files, name, reason) => {
    expect(rename(...open(files), name).refusal).toMatch(reason);
  });

  test("before it asks for a name, if none would do", () => {
    expect(prepareRename(...open("‸puts(1)"))).toHaveProperty("refusal");
    expect(prepareRename(...open("tot‸al = 1"))).toEqual({ start: 0, end: 5 });
  });

  test("a function while some files have not been read, but not a local variable", () => {
    const [workspace, file] = open("def go\n  a = 1\nend");
    const partial = { ...workspace, indexing: "partial" };
    expect(rename(partial, file, 4, "b").refusal).toContain("Not all files");
    expect(rename(partial, file, 9, "b")).toHaveLength(1);
  });
});
