#!/usr/bin/env node
// Measures a set of programs in an embedded VM and as `--compile` output, against the `myst` command. See README.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { geometricMean, measure } from "./measure.mjs";

const MOST_RATIO = 1.25;
const VM_PACKAGE = resolve(import.meta.dirname, "../dist/vm/index.js");
const RUN_IN_VM = `require(${JSON.stringify(VM_PACKAGE)}).VM.run(process.argv[1], { useStdios: true })`;

const [myst, folder = join(import.meta.dirname, "scripts"), rounds = "3"] = process.argv.slice(2);
if (!myst) {
  console.error("usage: node bench/ways-to-run.mjs MYST [SET] [ROUNDS]");
  process.exit(2);
}

/** The least time of each command. They take turns. */
function leastSeconds(commands, { n, expected }) {
  const least = commands.map(() => Infinity);
  for (let round = 0; round < Number(rounds); round++) {
    commands.forEach((command, index) => {
      const { fault, seconds } = measure(command, { expected: `${expected}\n`, variables: { BENCH_N: String(n) } });
      if (fault) throw new Error(fault);
      least[index] = Math.min(least[index], seconds);
    });
  }
  return least;
}

const printRow = (name, ...cells) => console.log(name.padEnd(14) + cells.map((cell) => cell.padStart(12)).join(""));

const scratch = mkdtempSync(join(tmpdir(), "myst-bench-"));
const ratios = { embedded: [], compiled: [] };
try {
  printRow("", "myst (s)", "embedded", "compiled");
  for (const [name, { full }] of Object.entries(JSON.parse(readFileSync(join(folder, "sizes.json"), "utf8")))) {
    const [source, script] = [join(folder, `${name}.mt`), join(scratch, `${name}.js`)];
    execFileSync(myst, ["--compile", source, "-o", script]);
    const commands = [
      [myst, source],
      [process.execPath, "-e", RUN_IN_VM, source],
      [process.execPath, script],
    ];
    const [command, embedded, compiled] = leastSeconds(commands, full);
    ratios.embedded.push(embedded / command);
    ratios.compiled.push(compiled / command);
    printRow(name, command.toFixed(3), (embedded / command).toFixed(2), (compiled / command).toFixed(2));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
const means = Object.values(ratios).map(geometricMean);
printRow("geometric mean", "", ...means.map((mean) => mean.toFixed(2)));
if (means.some((mean) => mean > MOST_RATIO)) process.exitCode = 1;
