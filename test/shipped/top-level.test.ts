// A program's top level is written briefly, and must end just as the longer code does.

import { describe, expect, it } from "vitest";
import { agreedOutcome } from "../support/optimisations.js";
import { MAIN_VERSIONS } from "../support/versions.js";

describe.each(MAIN_VERSIONS)("on %s", (release) => {
  it.each([
    ["a failure ends the file", 'STDOUT.puts("a")\n1 / 0\nSTDOUT.puts("b")', "a\n", "main.mt:2:1"],
    ["a failure leaves a type's body", "deftype A\n  def f; end\n  1 / 0\nend\nSTDOUT.puts(A)", "", "main.mt:3:3"],
    ["a `break` ends at the call", "f = fn ->() { break 7 } end\nSTDOUT.puts(f() + 1)", "8\n"],
    ["an assignment drops what was cached", "def g; f(); end\nf = fn ->() { 1 } end\ng\nf = 2\nSTDOUT.puts(g)", "2\n"],
  ])("%s", (_, program, stdout, report = undefined) => {
    const ending = report ? { status: 1, stderr: expect.stringContaining(report) } : { status: 0, stderr: "" };
    expect(agreedOutcome(program, { release })).toEqual({ stdout, ...ending });
  });
});
