// `parallel_map` against `map`, and starting a task against a bare Node.
// Usage: node bench/library/tasks.mjs --myst "$(mtenv which)" [--rounds 5] [--calls 200]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measure } from "../measure.mjs";

const LEAST_SPEED_UP = 1.6;
const MOST_START_RATIO = 2;
const LATER_TASKS = 50;

const text = (fallback) => ({ type: "string", default: fallback });
const { myst, rounds, calls } = parseArgs({
  options: { myst: { type: "string" }, rounds: text("5"), calls: text("200") },
}).values;
if (myst === undefined) {
  console.error("Usage: node bench/library/tasks.mjs --myst MYST [--rounds 5] [--calls 200]");
  process.exit(2);
}

const program = (name, ...args) => [myst, fileURLToPath(new URL(`tasks/${name}.mt`, import.meta.url)), ...args];

/** Returns the least milliseconds of each command. They take turns. */
function leastTimes(commands, count, expected) {
  const least = commands.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < count; round++) {
    commands.forEach((command, index) => {
      const { seconds, fault } = measure(command, { expected });
      if (fault) throw new Error(fault);
      least[index] = Math.min(least[index], seconds * 1000);
    });
  }
  return least;
}

const mappings = ["map", "parallel_map"].map((way) => program("parallel-map", way, calls));
const checksum = execFileSync(myst, mappings[0].slice(1), { encoding: "utf8" });
const [serial, parallel] = leastTimes(mappings, Number(rounds), checksum);

const starts = [0, 1, 1 + LATER_TASKS].map((count) => program("start", String(count)));
const [bare, none, one, many] = leastTimes([[process.execPath, "-e", ""], ...starts], 4 * Number(rounds), "");

const speedUp = serial / parallel;
const ofBare = (milliseconds) => `${milliseconds.toFixed(1)} ms, ${(milliseconds / bare).toFixed(2)} times a bare Node`;
console.log(
  `map ${serial.toFixed(0)} ms, parallel_map ${parallel.toFixed(0)} ms: ${speedUp.toFixed(2)} times as quick`,
);
console.log(`a bare Node: ${bare.toFixed(1)} ms`);
console.log(`the first task adds ${ofBare(one - none)}`);
console.log(`each later task adds ${ofBare((many - one) / LATER_TASKS)}`);
console.log(`a whole program with one task takes ${ofBare(one)}`);
process.exitCode = speedUp >= LEAST_SPEED_UP && (one - none) / bare <= MOST_START_RATIO ? 0 : 1;
