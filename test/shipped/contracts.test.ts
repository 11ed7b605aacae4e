import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runMyst } from "../support/shipped.js";

const SHAPE = "protocol Shape\n  def area\nend\n";

function verdict(program: string, files: Record<string, string> = {}) {
  const { status, stdout, stderr } = runMyst(`STDOUT.print("ran")\n${SHAPE}${program}`, { files });
  if (status === 0) return "passes";
  if (!stderr.includes("does not implement")) return stderr;
  return stdout === "" ? "refused early" : "refused at run time";
}

describe("a broken contract is refused before any code runs", () => {
  test.each([
    ["a clause of another shape", "deftype T; implements Shape; def area(unit); end; end"],
    ["a static method", "deftype T; implements Shape; defstatic area; end; end"],
    ["a top-level method", "def area; end\ndeftype T; implements Shape; end"],
    ["another type's method", "deftype U; when true; def area; end; end; end\ndeftype T; implements Shape; end"],
    ["a hidden method", "deftype U; def area; end; end\ndeftype T : U; implements Shape; def area(x); end; end"],
    ["a later body", "deftype T; implements Shape; end\ndeftype T; def area; end; end"],
    ["a later generator", "deftype T; implements Shape; end\ndef generate; def area; end; end"],
    ["a built-in type", "deftype List; implements Shape; end"],
    ["a subtype of a type in Std", "deftype T : Error; implements Shape; end"],
    ["a protocol by another name", "Form = Shape\ndeftype T; implements Form; end"],
    ["a nested type", "defmodule A; deftype T; implements Shape; end; end"],
    ["a program that loads Spec", 'require "stdlib/spec.mt"\ndeftype T; include Enumerable; end'],
    ["a program that may return", "return when false\ndeftype T; implements Shape; end"],
  ])("%s", (_, program) => expect(verdict(program)).toBe("refused early"));

  test("in a file that a file without contracts requires", () => {
    const files = { "a.mt": 'require "./b.mt"', "b.mt": "\ndeftype T; include Enumerable; end" };
    const { stdout, stderr } = runMyst('STDOUT.puts("ran")\nrequire "./a.mt"', { files });
    expect(stdout).toBe("");
    expect(stderr).toContain("T does not implement Each, as $DIR/b.mt:2 demands");
  });

  test("with each missing method", () => {
    const { stderr } = runMyst("protocol P\n def a\n def b(x, &block)\nend\ndeftype T; implements P; end");
    expect(stderr).toContain("Add `def a` ");
    expect(stderr).toContain("Add `def b(value, &block)` ");
  });
});

describe("a type that passes is never refused", () => {
  const files = {
    "area.mt": "def area; end",
    "reopen.mt": "deftype T; def area; end; end",
    "early.mt": "return when true\ndeftype U; implements Shape; end",
  };
  test.each([
    ["a block", "deftype T; implements Shape; 1.times{ def area; end }; end"],
    ["a top-level generator", "def generate; def area; end; end\ndeftype T; implements Shape; generate; end"],
    [
      "a hook",
      "defmodule M; def included(base); base.add; end; end\n" +
        "deftype T; implements Shape; defstatic add; def area; end; end; include M; end",
    ],
    ["a module's variable", "defmodule M; area = fn ->() { 1 } end; end\ndeftype T; implements Shape; include M; end"],
    ["a computed module", "defmodule M; def area; end; end\ndeftype T; implements Shape; include [M][0]; end"],
    ["a computed supertype", "deftype U; def area; end; end\nu = U\ndeftype T : <u>; implements Shape; end"],
    ["an alias", "deftype T; end\nU = [T][0]\ndeftype U; def area; end; end\ndeftype T; implements Shape; end"],
    ["a conditional body", "when true; deftype T; def area; end; end; end\ndeftype T; implements Shape; end"],
    ["a required body", 'deftype T; implements Shape; require "./area.mt"; end'],
    ["a require in a function", 'def load; require "./reopen.mt"; end\nload\ndeftype T; implements Shape; end'],
    ["a file that returns early", 'require "./early.mt"'],
    ["a reopened root", "deftype Object; def area; end; end\ndeftype T; implements Shape; end"],
    ["a hidden protocol", "deftype T\nwhen true; protocol Shape\nend\nend\nimplements Shape\nend"],
    ["its own Enumerable", "defmodule A; defmodule Enumerable; end; deftype T; include Enumerable; end; end"],
    ["built-in methods", "protocol P\n def to_s\n def nil?\n def first\nend\ndeftype List; implements P; end"],
    ["code after a return", "return\ndeftype T; implements Shape; end"],
  ])("%s", (_, program) => expect(verdict(program, files)).toBe("passes"));
});

test("the early check agrees with the run", () => {
  const member = fc.constantFrom(
    "def area; end",
    "def area(x); end",
    "def area(*x); end",
    "when false; def area; end; end",
    "when true; def area(x); end; end",
    "include A",
    "include B",
    "when true; include A; end",
    "implements Shape",
    "defstatic area; end",
  );
  const body = fc.array(member, { maxLength: 3 }).map((members) => members.join("\n"));
  const header = fc.constantFrom("defmodule A", "defmodule B", "deftype Base", "deftype T");
  const definitions = fc.array(fc.tuple(header, body), { minLength: 2, maxLength: 5 });
  const seen = new Set<string>();
  fc.assert(
    fc.property(definitions, (parts) => {
      const bodies = parts.map(([head, text]) => {
        const isModule = head.startsWith("defmodule");
        return `${head}\n${isModule ? text.replaceAll("defstatic area", "def other") : text}\nend\n`;
      });
      const program = `defmodule A; end\ndefmodule B; end\ndeftype Base; end\ndeftype T : Base; end\n${bodies.join("")}`;
      const early = verdict(program);
      // Nothing can be proved inside a conditional.
      const late = verdict(`unless false\n${program}end`);
      seen.add(early);
      expect(early.replace("early", "at run time")).toBe(late);
    }),
    { seed: 7, numRuns: 60 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["passes", "refused early"]));
});
