import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Version } from "../../../interpreter/releases.js";
import { runMyst } from "../../support/myst.js";

const VARIABLES = 'list = [3, 1, 2]; map = {a: 1}; text = "ab c"; n = 5; x = 1.5';

const HABITS = readFileSync(new URL("habits.txt", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => line !== "" && !line.startsWith("#"))
  .map((line) => line.split("  →  0.8.0: "))
  .map(([older, newerWords]) => ({ parts: older.split("  →  "), newerWords }));

function hintsOf(program: string, release: Version): string {
  const source = `${VARIABLES}\n${program.replaceAll("⏎", "\n")}`;
  const { status, stderr } = runMyst(source, { release, files: { "lib.mt": "" } });
  return status === 0 ? "runs" : (stderr.match(/^Hint: .*/gm)?.join("\n") ?? "");
}

describe.each(["0.7.0", "0.6.2"] as const)("on %s", (release) => {
  for (const { parts, newerWords } of HABITS) {
    const [program, words, olderWords = words] = parts;
    test(program, () => {
      const hints = hintsOf(program, release);
      expect(hints).toContain(release === "0.7.0" ? words : olderWords);
      if (newerWords === "runs" && words !== "runs") expect(hints).toContain("v0.8.0");
    });
  }
});

describe("on 0.8.0", () => {
  for (const { parts, newerWords } of HABITS.filter(({ newerWords }) => newerWords)) {
    test(parts[0], () => expect(hintsOf(parts[0], "0.8.0")).toContain(newerWords));
  }
});

test.each([
  'puts("http://a" text)',
  'puts("a |> b" text)',
  'puts("2 ** 3", nothing_like_it)',
  "val + 1",
  "y = from",
  "y = input",
  "deftype Set; end⏎%Set{}.union(1)",
  "deftype Table; end⏎%Table{}.merge(1)",
  'require "./gone.mt"',
])("%s only looks like a habit, and gets no hint", (program) => expect(hintsOf(program, "0.7.0")).toBe(""));

test.each(["defmodule A do⏎end", "def f(a) do⏎  a⏎end", "deftype A⏎def go⏎match(5)⏎end⏎end"])(
  "%s causes no second error",
  (program) => expect(hintsOf(program, "0.7.0").split("\n")).toHaveLength(1),
);
