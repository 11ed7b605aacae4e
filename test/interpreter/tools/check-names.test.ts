import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LATEST_VERSION, type Version } from "../../../interpreter/releases.js";
import { readCases } from "../../support/cases.js";
import { runCommand } from "../../support/myst.js";
import { reportsOf } from "../../support/name-warnings.js";

const SILENT = { status: 0, stdout: "", stderr: "" };

/** A line that ends in `#!` must get a warning with this code, and no other line any. */
function marks(code: string, programs: string[], release: Version = LATEST_VERSION) {
  describe(`${code} on ${release}`, () => {
    test.each(programs)("%j", (program) => {
      const marked = program.split("\n").flatMap((line, index) => (line.endsWith("#!") ? `${index + 1} ${code}` : []));
      const reports = reportsOf(program, release);
      expect(reports.map((report) => `${report.source.lineAt(report.start)} ${report.code}`)).toEqual(marked);
      for (const { hint } of reports) expect(hint).toBeTruthy();
    });
  });
}

marks("undefined-name", [
  "total = 1\nputs(total)\ntotl + 1 #!",
  "deftype Point; end\n%Pont{} #!\ndeftype Dot : Pint #!\nend",
  "def f(width)\nwidht * 2 #!\nend",
  "deftype T\ndef f\nsize #!\nend\nend",
  "def f\nsize #!\nend\nf",
  "defmodule M\nX = 1\ndef g; end\nend\nX #!\ng #!",
  "def f\nn += 1 #!\nend\ndef g\nm = m + 1 #!\nend\nk += 1 #!",
  "def f\ncache ||= 1\ncache\nend",
  "[1].each{ |n| inner = n; inner }\ninner #!",
  "[1].map(&dubble) #!\nputs(_never) #!\n{short} #!",
  "def f(a : Strng); end #!\ndef g(a : Strng); end #!\ndef g(a); end\ndef h(a : Optional); end\ndef h(a); end",
  "deftype T\ninclude Enumrable #!\n@a : Intger = 1 #!\nend\ndefrecord R(a = nope); end #!",
  "def f\nnope\nrescue error\nother\nputs(eror) #!\nensure\nfinish #!\nend",
  'require "stdlib/spec.mt"\nit("a") do\nassert{ nope }.raises\nnope #!\nend',
  "def main\nwork\nrescue e : DivideByZero\ne\nend\ndef work\nnope #!\nend",
  "def main\nwork\nrescue e\ne\nend\ndef work\nmore\nend\ndef more\nnope #!\nend",
  "def main\nwork\nrescue e : IOError\ne\nend\ndef work\nnope #!\nend",
  "def f; g; rescue e : NameError; e; end\ndef g\nnope #!\nend\nf\ng",
  "def f\ntotal = [1].map { |n| n } + total #!\nend",
  "false && nope\nnope when nil\nwhen true\n1\nelse\nnope\nend\nexit\nnope",
  'require "./" + ARGV[0]\nnope\n"a".nope',
]);

marks("undefined-name", ['puts("a") #!\nSTDOUT.puts(1)\n%Set{} #!'], "0.6.2");

marks("missing-method", [
  'JSON.prase("1") #!\n"a".lenght #!\n[1].frist #!\n(1..2).nope #!\n/a/.nope #!\nD2020-01-01.nope #!\nnil.size #!',
  "deftype Dog\ndef bark; end\nend\nDog.new #!\nDog.bark #!\n%Dog{}.brak #!\n%Dog{}.age = 1 #!\n%Dog{} + 1 #!\n%Dog{}[0] #!",
  "def f(s : String, *rest)\ns.nope #!\nrest.nope #!\nend\ndef g(n : Integer | Nil)\nn&.nope #!\nend",
  'text = "a"\ntext = "b" when ARGV.empty?\n[1].each{ |_| text.nope } #!',
  "NAMES = [1]\ndef f\nNAMES.nope #!\nSTDOUT.putz(1) #!\nend",
  "defmodule A\ndeftype B; end\nend\n%A.C{} #!\nA.B.nope #!\n%Set{}.nope #!",
  "deftype T\ndef f\nself.nope #!\nend\nprivate def g; end\nend\n%T{}.g #!",
  "defrecord P(x); end\n%P{1}.y #!\n%P{1}.x = 2 #!\n[1].each(&JSON.nope) #!",
  '"a".puts #!\nFile.puts(1) #!',
]);

marks("impossible-call", [
  "def area(a); end\ndef area(a, b); end\narea(1, 2, 3) #!\narea #!\narea(1){ 2 } #!\narea(1, 2, 3, *ARGV) #!\narea(*ARGV)",
  'def frame(text, pad = " "); end\nframe("a", pda: "*") #!\nframe(pad: "*") #!\nframe("a", text: "b") #!\nframe(text: "a")',
  'def twice(&block); end\ntwice #!\n[1].map #!\nJSON.parse #!\nJSON.parse("1", kyes: :symbol) #!',
  "deftype P\ndef initialize(x, y); end\ndef m; end\ndef n\nm(1) #!\nend\nend\n%P{1} #!\n%P{1, 2}.m(3) #!",
  "deftype A\ndef initialize(a); end\nend\ndeftype B : A; end\ndeftype C; end\n%B{}\n%B{1, 2} #!\n%C{1}\n%C{a: 1} #!",
  "defrecord P(x, y = 0); end\n%P{} #!\n%P{1, z: 2} #!\n%P{1}.with(z: 1) #!\n%P{1}.x(1) #!",
  "f = fn ->(a) { a } end\nf(1, 2) #!\ndef area(a); end\ndef g\narea(1, 2) #!\nend",
  "def puts(a, b); end\nputs(1) #!",
  '"a".upcase(1)\nvalue = 1\nvalue(2)',
]);

marks("missing-file", [
  'require "./gone.mt" #!\nrequire "json" #!\nrequire "stdlib/spec" #!\nFile.read("a")',
  'def load\nrequire "./gone.mt"\nrescue\nnil\nend\nfrom_there',
  'require "./gone.mt" # myst: allow missing-file\nfrom_there',
]);

marks("unassigned-instance-variable", [
  "deftype T\ndef initialize(@name); end\ndef f\n@nmae #!\n@count += 1 #!\n@memo ||= @name\nend\nend",
  "deftype A\ndef f; @x = 1; end\nend\ndeftype B\ndef f\n@x #!\nend\nend",
  "deftype Oops : Error\ndef f; @message; end\nend\ndeftype T\n@a : Integer = 1\ndef f; [@b] =: [@a]; @b; end\nend",
  "defmodule M\ndef f\n@nowhere #!\nend\nend",
]);

marks("unused-variable", [
  "a = 1 #!\n_b = 2\ndef f(unused)\nc = 1 #!\nc = 2\n[d, e] =: [1, 2] #!\ne\nend",
  "[1].each do |n|\nsquare = n * n #!\nend",
  "def f\nfound = nil #!\n[1].each{ |n| found = n }\nend",
  "def f\nlast = nil\n[1].each{ |n| last = n }\nlast\nend",
  "limit = 1\ndef f; limit; end\ndefmodule M\nsize = 2\nend\nM.size\n#doc\n#| For others.\nopen = 1",
  "def f\nseen = 1\nbreakpoint\nend",
]);

marks("dropped-return", [
  "def f(list)\nlist.each { |x| return x when x > 1 } #!\nnil\nend",
  "def f(a)\nmatch a\n->(1) { return 2 } #!\nend\n3\nend",
  "def f(rows)\nwhen rows\nrows.each do |row|\nrow.each{ |x| return x } #!\nend\nend\nnil\nend",
  "def f(list)\nkept = list.map{ |x| return 0 when x < 0; x }\nkept.each{ |x| return x }\nend",
  "def f(a)\nwhile a\nreturn 1\nend\n[a].each{ |x| next x }\nnil\nend",
]);

marks("top-level-update", [
  "count = 0\ndef f\ncount += 1 #!\nend\ndef g\ncount = count + 1 #!\nend\ndef h\n[1].each{ |n| count += n } #!\nend",
  "count = 0\n[1].each{ |n| count += n }\ndef f(count)\ncount += 1\nend\ndef g\ncount = 1\ncount += 1\nend",
  "def size; 1; end\ndef f\nsize += 1\nend",
]);

marks("undefined-name", [
  "nope # myst: allow undefined-name\nnope #!",
  "# myst: allow unused-variable, undefined-name\n# It comes from the host.\nx = nope\nnope #!",
  "# myst: allow missing-method\nnope #!",
  '"# myst: allow undefined-name"; nope #!',
  '"#{a}" # myst: allow foreign-interpolation',
]);

test.each([
  ["total = 1\ntotl + total", "total = 1\ntotal + total"],
  ['JSON.prase("1")', 'JSON.parse("1")'],
  ['"a".lenght', '"a".size'],
  ["[1].length", "[1].size"],
  ["deftype Point; end\n%Pont{}", "deftype Point; end\n%Point{}"],
  ["deftype Dog; end\nDog.new(1, 2)", "deftype Dog; end\n%Dog{1, 2}"],
  ["def f(pad); end\nf(pda: 1)", "def f(pad); end\nf(pad: 1)"],
  ["deftype T\ndef f(@name); @nmae; end\nend", "deftype T\ndef f(@name); @name; end\nend"],
  ["deftype T\ndef f(@name); end\ndef g; name; end\nend", "deftype T\ndef f(@name); end\ndef g; @name; end\nend"],
  ["puts(null)", "puts(nil)"],
  ["puts(len(ARGV))", "puts(ARGV.size)"],
  ["assert(1).equals(1)", 'require "stdlib/assert.mt"\nassert(1).equals(1)'],
  ['require "stdlib/spec"', 'require "stdlib/spec.mt"'],
  ["x = 1", "_x = 1"],
  ['"a #{1}"', '"a <(1)>"'],
  ["if ARGV\n1\nend", "when ARGV\n1\nend"],
  ["when ARGV\n1\nelsif ENV\n2\nend", "when ARGV\n1\nwhen ENV\n2\nend"],
  ["class Dog\nend", "deftype Dog\nend"],
  ["puts('Rex')", 'puts("Rex")'],
  ['puts "woof", 1', 'puts("woof", 1)'],
  ["ARGV and ENV", "ARGV && ENV"],
])("the first fix mends %j", (program, mended) => {
  const [{ start, end, text }] = reportsOf(program, LATEST_VERSION)[0].fixes;
  expect(program.slice(0, start) + text + program.slice(end)).toBe(mended);
  expect(reportsOf(mended, LATEST_VERSION)).toEqual([]);
});

test.each(readCases([join(import.meta.dirname, "correct-programs.cases")]))(
  "no warning where $name",
  async ({ files, expected }) => {
    const run = await runCommand(["main.mt"], { files });
    expect({ ...run, stdout: run.stdout.trimEnd() }).toEqual({ ...SILENT, stdout: expected.stdout.trimEnd() });
    expect(await runCommand(["--check", "--strict", "main.mt"], { files })).toEqual(SILENT);
  },
);

async function codesOf(argv: string[], files: Record<string, string>, release = LATEST_VERSION) {
  const { stdout } = await runCommand(["--check", "--json", ...argv], { files, release });
  return JSON.parse(stdout).map(({ file, code }) => `${file.replace("$DIR/", "")} ${code}`);
}

test("an older release warns of names only with --names", async () => {
  const files = { "a.mt": "nope" };
  expect(await codesOf(["a.mt"], files, "0.7.0")).toEqual([]);
  expect(await codesOf(["a.mt", "--names"], files, "0.7.0")).toEqual(["a.mt undefined-name"]);
  expect((await runCommand(["--names", "a.mt"], { files })).stderr).toContain("--names goes with --check");
});

test("a file may lean on the others of the run, or of its project", async () => {
  const files = { "main.mt": 'def helper; end\nrequire "./lib/part.mt"', "lib/part.mt": "helper" };
  expect(await codesOf(["lib"], files)).toEqual(["lib/part.mt undefined-name"]);
  expect(await codesOf(["lib", "main.mt"], files)).toEqual([]);
  expect(await codesOf(["lib"], { ...files, "myst.json": "{}" })).toEqual([]);
});

test("a dependency gives its names, and one that is not fetched is blamed once", async () => {
  const files = {
    "myst.json": '{"dependencies": {"greet": {"git": "../greet.git"}}}',
    "main.mt": 'require "greet"\nGreet.hello\nGreet.helo',
  };
  const fetched = { ...files, "myst_modules/greet/main.mt": "defmodule Greet; def hello; end; end" };
  expect(await codesOf(["main.mt"], fetched)).toEqual(["main.mt missing-method"]);
  expect(await codesOf(["main.mt"], files)).toEqual(["main.mt missing-file"]);
});

test("a dependency's top-level functions are its own", async () => {
  const files = {
    "myst.json": '{"dependencies": {"slug": {"path": "slug"}}}',
    "slug/main.mt": 'require "./tidy.mt"\ndefmodule Slug; def of(text); tidy(both(text)); end; end',
    "slug/tidy.mt": "def tidy(text); text; end\ndef both(text); text; end",
    "own.mt": "def both; end",
    "main.mt": 'require "slug"\nrequire "./own.mt"\nSlug.of("a")\nboth\ntidy("a")',
  };
  expect((await runCommand(["main.mt"], { files })).stderr).toContain("`tidy` is private to the dependency slug");
  expect(await codesOf(["main.mt", "slug"], files)).toEqual(["main.mt undefined-name"]);
});

test("a computed require silences only the files that run with it", async () => {
  const files = { "a.mt": 'require "./b.mt"\nrequire ARGV[0]', "b.mt": "nope", "c.mt": "nope" };
  expect(await codesOf(["."], files)).toEqual(["c.mt undefined-name"]);
});

test("programs that are checked together are not held to each other's types", async () => {
  const files = {
    "a.mt": "deftype Point; def initialize(x); end; end\n%Point{1}\ndeftype Set; end\ndefrecord Pair(a); end\n%Pair{1}",
    "b.mt": "deftype Point; end\n%Point{}\n%Set{[1]}.size\ndeftype Pair; end\n%Pair{}",
  };
  expect(await codesOf(["."], files)).toEqual([]);
});

test("a file that does not parse may define any word that it has", async () => {
  const files = { "a.mt": "class Dog\nend", "b.mt": "%Dog{}\n%Cat{}" };
  expect(await codesOf(["."], files)).toEqual(["a.mt parse-error", "b.mt undefined-name"]);
});

test("chains of thousands of links are checked", () => {
  const aliases = Array.from({ length: 3000 }, (_, index) => `v${index + 1} = v${index}\n`).join("");
  expect(reportsOf(`v0 = 1\n${aliases}v3000${".abs".repeat(5000)}\nStd${".Std".repeat(5000)}`, LATEST_VERSION)).toEqual(
    [],
  );
});
