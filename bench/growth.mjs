// Shows whether any program of bench/growth grows faster than its input, or falls off a cliff.
// Usage: node bench/growth.mjs --myst PATH [--runs 3] [--only NAME,…]. PATH is a `myst` of 0.8.0 or later.
// Exits 1 if a program prints the wrong output or passes its limit.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { canMeasureMemory, measure } from "./measure.mjs";

const GROWTH = 10;
/** Linear growth, with room for noise and for caches. Quadratic growth gives up to 100. */
const WORST_GROWTH = 15;
const WORST_CLIFF = 3;
const UNITS = { seconds: { name: "s", digits: 2 }, megabytes: { name: "MB", digits: 0 } };

const pathOf = (name) => fileURLToPath(new URL(`growth/${name}`, import.meta.url));
const sizes = JSON.parse(readFileSync(pathOf("sizes.json"), "utf8"));

const { values: options } = parseArgs({
  options: { myst: { type: "string" }, runs: { type: "string", default: "3" }, only: { type: "string" } },
});
const names = options.only?.split(",") ?? Object.keys(sizes);
if (!options.myst || !(Number(options.runs) >= 1) || !names.every((name) => Object.hasOwn(sizes, name))) {
  console.error("Usage: node bench/growth.mjs --myst PATH [--runs 3] [--only NAME,…]");
  console.error(`The names are ${Object.keys(sizes).join(", ")}.`);
  process.exit(2);
}

/** A program is compared with its baseline if it tests for a cliff, and otherwise with itself at ten times the size. */
function comparisonFor(name) {
  const { n, expected, expected10, cliff } = sizes[name];
  const plain = { file: `${name}.mt`, n, expected };
  if (!cliff) {
    const runs = [plain, { ...plain, n: n * GROWTH, expected: expected10 }];
    return { label: `${GROWTH} times the size`, runs, quantity: "seconds", limit: WORST_GROWTH };
  }
  const runs = [{ ...plain, file: `${name}.baseline.mt` }, plain];
  return { label: "its baseline", runs, quantity: cliff === "memory" ? "megabytes" : "seconds", limit: WORST_CLIFF };
}

/** The runs take turns. Gives the least of each one's measures, or the first fault. */
function leastOf(runs, quantity) {
  const least = runs.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < Number(options.runs); round++) {
    for (const [index, { file, n, expected }] of runs.entries()) {
      const command = [options.myst, pathOf(file), String(n)];
      const result = measure(command, { expected: `${expected}\n`, withMemory: quantity === "megabytes" });
      if (result.fault) return result;
      least[index] = Math.min(least[index], result[quantity]);
    }
  }
  return { least };
}

function printRow(name, label, ...cells) {
  console.log(name.padEnd(16) + label.padEnd(18) + cells.map((cell) => cell.padStart(10)).join(""));
}

printRow("", "Compared with", "from", "to", "ratio", "limit");
for (const name of names) {
  const { label, runs, quantity, limit } = comparisonFor(name);
  if (quantity === "megabytes" && !canMeasureMemory) {
    printRow(name, "NOT RUN: it needs /usr/bin/time");
    continue;
  }
  const { least, fault } = leastOf(runs, quantity);
  if (fault) {
    console.error(fault);
    process.exitCode = 1;
    continue;
  }
  const ratio = least[1] / least[0];
  const unit = UNITS[quantity];
  const cells = least.map((amount) => `${amount.toFixed(unit.digits)} ${unit.name}`);
  printRow(name, label, ...cells, ratio.toFixed(1), ratio > limit ? `OVER ${limit}` : String(limit));
  if (ratio > limit) process.exitCode = 1;
}
