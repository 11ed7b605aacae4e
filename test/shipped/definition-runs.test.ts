// `def`s that follow each other are made by one call, which must act just as they do one by one.

import { describe, expect, it } from "vitest";
import { agreedOutcome } from "../support/optimisations.js";
import { MAIN_VERSIONS } from "../support/versions.js";

const many = Array.from({ length: 250 }, (_, n) => `def f${n}; ${n}; end\n`).join("");
const calls = Array.from({ length: 250 }, (_, n) => `f${n}\n`).join("");

describe.each(MAIN_VERSIONS)("on %s", (release) => {
  it.each([
    ["they keep their order", "def f(1); :a; end\ndef f(_); :b; end\nSTDOUT.puts(f(1), f(2))", "a\nb\n"],
    ["there may be many", `${many}STDOUT.puts(f0, f100, f249)`, "0\n100\n249\n"],
    [
      "static and instance methods may alternate",
      "deftype A\ndef f; 1; end\ndefstatic f; 2; end\ndef g; 3; end\nend\nSTDOUT.puts(%A{}.f, A.f, %A{}.g)",
      "1\n2\n3\n",
    ],
    [
      "a failure inside a function has the whole trace",
      "defmodule M; end\ndef f\ndefmodule M\ndef a; 1; end\ndefstatic b; end\nend\nend\nf",
      "",
      "Cannot define static method on M\n  in `defstatic` at $DIR/main.mt:5:1\n  in `f` at $DIR/main.mt:8:1\n",
    ],
    ["a failure names its own line", "def a; end\ndef b; end\ndefstatic c; end\ndef d; end", "", "main.mt:3:1"],
    [
      "a failure in a loop ends it",
      "defmodule M; b = 1; end\nwhile true\ndefmodule M\ndef a; end\ndef b; end\nend\nend",
      "",
      "main.mt:5:1",
    ],
    [
      "a clause that is compiled after many others has its trace",
      `${many}${calls}def g; [1].each { |n| raise f7.to_s }; end\ng`,
      "",
      "main.mt:502:1",
    ],
    ["a later failure names its own line", `${many}raise "late"`, "", "main.mt:251:1"],
  ])("%s", (_, program, stdout, report = undefined) => {
    const ending = report ? { status: 1, stderr: expect.stringContaining(report) } : { status: 0, stderr: "" };
    expect(agreedOutcome(program, { release })).toEqual({ stdout, ...ending });
  });
});
