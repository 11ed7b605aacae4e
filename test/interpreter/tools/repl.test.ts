// The REPL on a pipe. test/e2e/repl.test.ts has it on a terminal.
import { describe, expect, test } from "vitest";
import { Engine } from "../../../interpreter/engine.js";
import { createMemoryHost } from "../../../interpreter/host/node/hosts.js";
import { LATEST_VERSION, RELEASES } from "../../../interpreter/releases.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { complete } from "../../../interpreter/tools/repl/completion.js";
import { buildOf, type RunOptions, runCommand } from "../../support/myst.js";

const repl = (stdin: string, options: RunOptions = {}) => runCommand(["-i"], { stdin, ...options });
const shown = (...values: string[]) => values.map((value) => `=> ${value}\n`).join("");

test.each(RELEASES.map(({ version }) => version))(
  "on %s, definitions persist and clauses are replaced",
  async (release) => {
    const input = 'x = [1,\n"a"]\n\n# note\ndef f(0); :zero; end\ndef f(n)\n1\nend\ndef f(n); x; end\nf(0)\nf(1)';
    const stdout = shown('[1, "a"]', "&f/1", "&f/2", "&f/2", ":zero", '[1, "a"]');
    expect(await repl(input, { release })).toEqual({ status: 0, stdout, stderr: "" });
  },
);

test("input goes on while it is incomplete", async () => {
  const input = '1 +\n2\n"a\nb"\n[1].map do |n|\nn\nend\n#doc\n#| Text.\ndef f; end\ndoc((&f))\r\n';
  expect((await repl(input)).stdout).toBe(shown("3", '"a\\nb"', "[1]", "&f/1", '"Text."'));
});

test.each([
  ["defrecord P(\nx,\ny = 2\n)\nend\n%P{\ny:\n3,\nx: 1\n}", "P", "P{x: 1, y: 3}"],
  ["private def f(n) when n > 0 &&\nn < 9\nn\nend\nf(n:\n2)", "&f/1", "2"],
  ["deftype T\n@n : Integer =\n2\nend", "T"],
  ["(1..\n3).to_list\n2 **\n3\nnil&.\nsize", "[1, 2, 3]", "8", "nil"],
  ["[:a | :b,\nn] =: [:b, 2]\nn", "[:b, 2]", "2"],
  ["[:a |\n:b] =: [:b]", "[:b]"],
  ["{a,\nb} = {a: 1, b: 2}; a + b", "3"],
  ["match 4\n->(1..3 | 7) { :a }\n->(n) when n > 3 {\n:b }\nend", ":b"],
])("%j is read over its lines", async (input, ...values) => {
  expect(await repl(`${input}\n`)).toEqual({ status: 0, stdout: shown(...values), stderr: "" });
});

test("a clause replaces only one with the same guard", async () => {
  const input = "def f(n) when n > 0; 1; end\ndef f(n); 2; end\ndef f(n) when n > 0; 3; end\n[f(1), f(0)]\n";
  expect((await repl(input)).stdout).toBe(shown("&f/1", "&f/2", "&f/2", "[3, 2]"));
});

test("it goes on after errors, and a variable that was never assigned stays unknown", async () => {
  const { status, stdout, stderr } = await repl("y = )\ny = nope\ndef y; 2; end\ny\ndef f; f + 1; end; f\n[1,\n");
  expect([status, stdout]).toEqual([0, shown("&y/1", "2")]);
  expect(stderr).toMatch(/1:5.*`nope`.*Stack overflow.*still open/s);
});

test("a report shows the input that it is about, with its hints", async () => {
  const { stderr } = await repl("deftype Car; end\ndef make; Car.new; end\nmake\n");
  expect(stderr).toMatch(/1 \| def make; Car\.new; end.*%Car\{/s);
});

test("a variable that holds a function is not called", async () => {
  expect((await repl("f = fn ->() { 1 } end; nil\nf.type\nf()\n")).stdout).toBe(shown("nil", "Functor", "1"));
});

test("syntax of a later release is refused", async () => {
  expect((await repl("def f(a = 1); end\n", { release: "0.6.2" })).stderr).toContain("0.7.0");
});

test("gets takes the next line, a value starts a line, and exit leaves", async () => {
  const result = await repl('gets\nnot code\nprint("a")\nexit(4)\n5\n');
  expect(result).toEqual({ status: 4, stdout: `${shown('"not code"')}a\n${shown("nil")}`, stderr: "" });
});

test("a file runs first", async () => {
  const result = await runCommand(["-i", "a.mt", "b"], { files: { "a.mt": "x = ARGV" }, stdin: "x\n" });
  expect(result.stdout).toBe(shown('["b"]'));
});

describe("completion", () => {
  const host = createMemoryHost();
  const engine = new Engine({ ...buildOf(LATEST_VERSION), host });
  const program =
    "defmodule Shop; ITEMS = [1]; def total; end; end\nwords = {}\ndef loud; puts(1); end\ndefmodule Shop; private def tax; end; end\nprivate def hush; end\ndefrecord Point(x); end\npoint = %Point{1}";
  engine.runMain(new Source("main.mt", program));

  test.each([
    ["1 + wor", "words"],
    ["defm", "defmodule"],
    ["JS", "JSON"],
    ["Shop.to", "total"],
    ["Shop.ITEMS.pu", "push"],
    ["words.", "keys"],
    ['"a".up', "upcase"],
    ["x = [1, 2].pu", "push"],
    ["3.ti", "times"],
    ["defr", "defrecord"],
    ["priv", "private"],
    ["breakp", "breakpoint"],
    ["1..wor", "words"],
    ["1..words.si", "size"],
    ["words&.ke", "keys"],
    ["point.", "x"],
    ["point.wi", "with"],
    ["hu", "hush"],
    ["self.hu", "hush"],
  ])("%s offers %s", (line, word) => {
    expect(complete(engine.runtime, line)[0]).toContain(word);
  });

  test.each(["Shop.ta", "Kernel.hu"])("%s offers no private method", (line) => {
    expect(complete(engine.runtime, line)[0].filter((name) => name === "tax" || name === "hush")).toEqual([]);
  });

  test("it offers no word of a later release", () => {
    const older = new Engine({ ...buildOf("0.7.0"), host: createMemoryHost() });
    expect(complete(older.runtime, "def")[0]).toEqual(["def", "defmodule", "defstatic", "deftype"]);
  });

  test("it calls nothing, and offers no operator", () => {
    expect([complete(engine.runtime, "loud.")[0], host.stdout.text]).toEqual([[], ""]);
    expect(complete(engine.runtime, "3.")[0]).not.toContain("+");
  });
});

test("a comment does not hide input whose lines end in CR alone", async () => {
  expect((await repl("# note\ra = 1\rb = 2\r")).stderr).toContain("lone carriage return");
});
