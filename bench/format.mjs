// Times `myst --format` against a bare Node, on files of several shapes, each at two sizes.
// Usage: node bench/format.mjs MYST [ROUNDS] [LINES]
// Exits 1 if the smaller file takes over 60 times a bare Node, or ten times the text takes over 15 times as long.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measure } from "./measure.mjs";
import { algorithmTexts } from "./sample-code.mjs";

const [myst, rounds = "3", lines = "50000"] = process.argv.slice(2);
if (!myst || !(Number(rounds) >= 1) || !(Number(lines) >= 1)) {
  console.error("Usage: node bench/format.mjs MYST [ROUNDS] [LINES]");
  process.exit(2);
}

const MOST_BARE_NODES = 60;
const GROWTH = 10;
const WORST_GROWTH = 15;

/** The benchmarks' own programs without their indentation, so that nearly every line changes. */
const ordinary = algorithmTexts()
  .map((text, index) => `defmodule M${index}\n${text}end\n`)
  .join("")
  .replace(/^ +/gm, "");

const repeated = (text, count) => text.repeat(Math.ceil(count / (text.split("\n").length - 1)));

/** Each gives a text of about that many lines. */
const SHAPES = {
  programs: (count) => repeated(ordinary, count),
  "one list": (count) => `[${"{id: 1, tags: [:a, :b]}, # a row\n".repeat(count)}]\n`,
  "long chains": (count) => repeated(`a${".\nf(1)".repeat(2500)}\nb${" +\nb * 2".repeat(2500)}\n`, count),
  "deep nesting": (count) => repeated(`${"f(1, [g { |x|\n".repeat(100)}${"}])\n".repeat(100)}`, count / 3),
};

const scratch = mkdtempSync(join(tmpdir(), "myst-format-"));
const file = join(scratch, "main.mt");

function leastSeconds(command, prepare = () => {}) {
  const times = Array.from({ length: Number(rounds) }, () => {
    prepare();
    const { seconds, fault } = measure(command, { expected: "" });
    if (fault) throw new Error(fault);
    return seconds;
  });
  return Math.min(...times);
}

const printRow = (label, ...cells) => console.log(label.padEnd(14) + cells.map((cell) => cell.padStart(15)).join(""));

try {
  const bare = leastSeconds([process.execPath, "-e", ""]);
  const sizes = [Number(lines), Number(lines) * GROWTH];
  printRow("", `${sizes[0]} lines`, "bare Nodes", `${sizes[1]} lines`, "growth");
  for (const [label, generate] of Object.entries(SHAPES)) {
    const [small, large] = sizes.map((size) =>
      leastSeconds([myst, "--format", file], () => writeFileSync(file, generate(size))),
    );
    const ms = (seconds) => `${(seconds * 1000).toFixed(0)} ms`;
    printRow(label, ms(small), (small / bare).toFixed(1), ms(large), (large / small).toFixed(1));
    if (small / bare > MOST_BARE_NODES || large / small > WORST_GROWTH) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
