import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIBRARY_NAMES_PATH, libraryNamesFile } from "../../../installers/library-names.js";
import { LATEST_VERSION, type Version } from "../../../interpreter/releases.js";
import { runMyst } from "../../support/myst.js";

function hints(program: string, release: Version) {
  const { stderr } = runMyst(program, { release, files: { "lib.mt": "" } });
  expect(stderr).toMatch(/^Uncaught Exception: /);
  return stderr.slice(stderr.includes("Hint: ") ? stderr.indexOf("Hint: ") : stderr.length);
}

test("the table of other releases' names is current (else: npm run names)", () => {
  expect(readFileSync(LIBRARY_NAMES_PATH, "utf8")).toBe(libraryNamesFile());
});

test.each<[Version, string, string]>([
  [LATEST_VERSION, "def f(total); [1].each{ |n| totl }; end\nf(1)", "`total`?"],
  [LATEST_VERSION, "deftype A; def initialize(@name); name; end; end\n%A{1}", "`@name`?"],
  [LATEST_VERSION, '"a".upcaes', "`upcase`?"],
  [LATEST_VERSION, "[].empty", "`empty?`?"],
  [LATEST_VERSION, "Strng", "`String`?"],
  [LATEST_VERSION, "Json", "`JSON`?"],
  [LATEST_VERSION, "[].length", "`size`?"],
  [LATEST_VERSION, "[].lenght", "`size`?"],
  [LATEST_VERSION, "{}.include?(1)", "`map.has_key?(key)`"],
  [LATEST_VERSION, "deftype A; attr_reader(:a); end", "def name; @name; end"],
  [LATEST_VERSION, "defmodule A; deftype B; end; end\nA.B.new(1)", "%A.B{"],
  [LATEST_VERSION, "deftype A; def go; end; end\nA.go", "defstatic"],
  [LATEST_VERSION, "deftype A; defstatic go; end; end\n%A{}.go", "`A.go`"],
  [LATEST_VERSION, "go\n\ndef go; end", "line 3"],
  [LATEST_VERSION, "[].first?.size", "is `nil`"],
  [LATEST_VERSION, "assert(1)", 'require "stdlib/assert.mt"'],
  [LATEST_VERSION, 'require "lib"', 'require "lib.mt"'],
  [LATEST_VERSION, "m = {}\nm[1]=:b", "blank after the `=`"],
  [LATEST_VERSION, "x=:Big", "blank after the `=`"],
  ["0.6.2", "x=:b", "blank after the `=`"],
  [LATEST_VERSION, "FSUtils", "mtenv install v0.4.0"],
  ["0.6.2", 'puts("a")', "`STDOUT.puts(value)`"],
  ["0.6.2", "1.nil?", "== nil"],
  ["0.6.2", "%Set{}", "mtenv install v0.7.0"],
  ["0.6.2", "deftype A; include Enumerable; end\n%A{}.sum", "mtenv install v0.7.0"],
  ["0.6.2", "def f; super(); end\nf", "mtenv install v0.7.0"],
  ["0.6.0", "deftype A; end\n%A{}.to_s", "mtenv install v0.6.1"],
  ["0.5.0", "IO.puts(1)", "`STDOUT.puts(value)`"],
  ["0.5.0", "match(1)", "mtenv install v0.6.0"],
  ["0.5.0", 'File.read("a")', "mtenv install v0.6.0"],
  ["0.4.0", 'puts("a")', "`IO.puts(value)`"],
  ["0.4.0", 'require "stdlib/assert.mt"', "mtenv install v0.6.0"],
  ["0.3.0", 'require "stdlib/spec.mt"\nit("a")', "include Spec"],
  ["0.2.0", "1 < 2", "mtenv install v0.3.0"],
])("%s: %j", (release, program, words) => expect(hints(program, release)).toContain(words));

test.each<[Version, string]>([
  [LATEST_VERSION, "nothing_like_it"],
  [LATEST_VERSION, "def f(total); end\ndef g; totl; end\ng"],
  [LATEST_VERSION, "1.constructor"],
  ["0.6.0", "deftype Range; end\n%Range{}.step"],
])("%s: %j gets no hint", (release, program) => expect(hints(program, release)).toBe(""));

test("the whole report of a call that no clause takes", () => {
  const files = { "more.mt": "\ndef area([w, h], &block); end" };
  const { stderr } = runMyst('def area(side : Integer); end\nrequire "./more.mt"\nx = area("a")', { files });
  expect(stderr).toBe(
    [
      'Uncaught Exception: No clause matches with given arguments: ["a"]',
      "  in `area` at $DIR/main.mt:3:5",
      ' 3 | x = area("a")',
      "   |     ^^^^",
      "Hint: `area` has these clauses:",
      "  def area(side : Integer)  at $DIR/main.mt:1",
      "  def area([w, h], &block)  at $DIR/more.mt:2",
      "",
    ].join("\n"),
  );
});

test("the clauses of a match are listed", () => {
  expect(hints("match 1\n->(2) { }\n->([a]) { }\nend", "0.6.0")).toMatch(/->\(2\) +at .*:2\n +->\(\[a\]\) +at .*:3\n/);
});

test("a raise gets its trace and no more", () => {
  expect(runMyst('raise "no"').stderr).toBe("Uncaught Exception: no\n  in `raise` at $DIR/main.mt:1:1\n");
});

test("an uncaught ParseError shows the required file's line", () => {
  const { stderr } = runMyst('require "./bad.mt"', { files: { "bad.mt": "name = 'Rex'" } });
  expect(stderr).toMatch(
    /in `require` at \$DIR\/main\.mt:1:1\n\n.*bad\.mt:1:8.*\n 1 \| name = 'Rex'\n.*\^\nHint: .*double quotes/,
  );
});
