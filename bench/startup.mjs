#!/usr/bin/env node
// How long myst takes to start, compile and check, as ratios to a bare Node in the same run. See README.md.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measure } from "./measure.mjs";
import { accountType, algorithmTexts } from "./sample-code.mjs";

function readOptions() {
  try {
    const { values, positionals } = parseArgs({ allowPositionals: true, options: { baseline: { type: "string" } } });
    const [myst, rounds = "11", ...rest] = positionals;
    if (!myst || !/^[1-9]\d*$/.test(rounds) || rest.length > 0) throw new Error("name one myst, of 0.6.0 or later");
    return { myst, rounds: Number(rounds), baseline: values.baseline };
  } catch (error) {
    console.error(`${error.message}\nusage: node bench/startup.mjs PATH/TO/bin/myst [ROUNDS] [--baseline MYST]`);
    process.exit(2);
  }
}

const { myst, rounds, baseline } = readOptions();

const OUTPUT = "done\n";

/** A mix of what programs hold. Little of it runs, so that the time is the compiler's. */
const mixed = (n) => `${accountType(n, "report")}
def settle${n}([]); 0; end
def settle${n}([first, *rest])
  first >= 0 || raise "negative: <(first)>"
  first % ${n + 2} + settle${n}(rest)
rescue error : String
  error.size
end

%Account${n}{"a", ${n}}
`;

const uncalled = (n) => `def f${n}(a, b)
  x = a * ${n} + b
  when x > 10
    x - 1
  else
    [x, "s<(b)>"].size
  end
end

`;

const called = (n) => `${uncalled(n)}f${n}(1, 2)\n`;

const topLevel = (n) => `v${n} = ${n} * 2 + 1
list = [v${n}, 2, "a"]
map = {a: v${n}, b: list.size}
text = "x<(map[:a])>"
`;

/** A def is compiled at its first call, so the shape of a program counts as much as its length. */
const OTHER_SHAPES = [
  ["  as defs, none called", uncalled],
  ["  as defs, all called", called],
  ["  as top-level code", topLevel],
];

const scratch = mkdtempSync(join(tmpdir(), "myst-startup-"));

function program(lines, part = mixed) {
  const file = join(scratch, `${part.name}-${lines}.mt`);
  const linesPerPart = part(0).split("\n").length - 1;
  const parts = Array.from({ length: lines / linesPerPart }, (_, n) => part(n));
  writeFileSync(file, `${parts.join("")}STDOUT.puts("done")\n`);
  return file;
}

/** A project whose files are the benchmarks' own programs, each copy in a module of its own. */
function project(lines) {
  const folder = join(scratch, `project-${lines}`);
  const texts = algorithmTexts();
  mkdirSync(join(folder, "lib"), { recursive: true });
  writeFileSync(join(folder, "myst.json"), "{}\n");
  let requires = "";
  for (let n = 0, written = 0; written < lines; n++) {
    const text = `defmodule Part${n}\n${texts[n % texts.length]}end\n`;
    writeFileSync(join(folder, "lib", `part${n}.mt`), text);
    requires += `require "./lib/part${n}.mt"\n`;
    written += text.split("\n").length;
  }
  writeFileSync(join(folder, "main.mt"), requires);
  return folder;
}

/** With `--strict`, a warning fails the measure. */
const checking = (label, path, target) => ({ label, args: ["--check", "--strict", path], expected: "", target });

function bareNode() {
  const file = join(scratch, "empty.cjs");
  writeFileSync(file, "");
  return [process.execPath, file];
}

/** Takes the measures in turns, so that a busy moment falls on all alike. Gives each one's least time, or NaN. */
function leastSeconds(measures) {
  const least = measures.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { command, expected }] of measures.entries()) {
      if (Number.isNaN(least[index])) continue;
      const { fault, seconds = Number.NaN } = measure(command, { expected });
      if (fault) console.error(fault);
      least[index] = Math.min(least[index], seconds);
    }
  }
  return least;
}

function report(label, seconds, peerSeconds, peer, target) {
  const ratio = seconds / peerSeconds;
  const verdict = target ? `  (${ratio <= target ? "meets" : "MISSES"} ${target})` : "";
  console.log(
    `${label.padEnd(30)}${(seconds * 1000).toFixed(1).padStart(8)} ms  ${ratio.toFixed(2)} x ${peer}${verdict}`,
  );
  if (Number.isNaN(ratio) || ratio > target) process.exitCode = 1;
}

try {
  const oneLine = { label: "a one-line program", args: [program(0)], target: 2 };
  const small = { label: "compiling 10,000 lines", args: [program(10_000)] };
  const large = { label: "compiling 100,000 lines", args: [program(100_000)] };
  const checks = [
    ["one file", program],
    ["a project", project],
  ].map(([shape, write]) => ({
    shape,
    small: checking(`--check, 50,000 in ${shape}`, write(50_000), 25),
    large: checking("  ten times that", write(500_000)),
  }));
  const tasks = [
    oneLine,
    small,
    ...OTHER_SHAPES.map(([label, part]) => ({ label, args: [program(10_000, part)] })),
    large,
    ...checks.flatMap((check) => [check.small, check.large]),
  ];
  const builds = baseline ? [myst, baseline] : [myst];
  const [node, ...times] = leastSeconds([
    { command: bareNode(), expected: "" },
    ...tasks.flatMap(({ args, expected = OUTPUT }) => builds.map((build) => ({ command: [build, ...args], expected }))),
  ]);
  const timeOf = (task) => times[tasks.indexOf(task) * builds.length];
  const baselineTimeOf = (task) => times[tasks.indexOf(task) * builds.length + 1];

  for (const task of tasks) report(task.label, timeOf(task), node, "a bare node", task.target);
  const lessStartUp = (task) => timeOf(task) - timeOf(oneLine);
  report("100,000 lines less start-up", lessStartUp(large), lessStartUp(small), "10,000 lines", 10);
  for (const { shape, small, large } of checks) {
    report(`--check's growth, ${shape}`, lessStartUp(large), lessStartUp(small), "50,000 lines", 12);
  }
  if (baseline) {
    console.log();
    for (const task of tasks) report(task.label, timeOf(task), baselineTimeOf(task), "the baseline");
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
