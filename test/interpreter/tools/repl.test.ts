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
  const program = "defmodule Shop; ITEMS = [1]; def total; end; end\nwords = {}\ndef loud; puts(1); end";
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
  ])("%s offers %s", (line, word) => {
    expect(complete(engine.runtime, line)[0]).toContain(word);
  });

  test("it calls nothing, and offers no operator", () => {
    expect([complete(engine.runtime, "loud.")[0], host.stdout.text]).toEqual([[], ""]);
    expect(complete(engine.runtime, "3.")[0]).not.toContain("+");
  });
});

test("a comment does not hide input whose lines end in CR alone", async () => {
  expect((await repl("# note\ra = 1\rb = 2\r")).stderr).toContain("lone carriage return");
});
