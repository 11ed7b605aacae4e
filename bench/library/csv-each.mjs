// Shows whether `CSV.each` runs in constant memory: it reads one file, and then one of ten times the size.
// Usage: node bench/library/csv-each.mjs --myst PATH [--megabytes 50]. PATH is a `myst` of 0.8.0.
// Exits 1 if the peak memory grows by over a fifth.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { canMeasureMemory, measure } from "../measure.mjs";

const GROWTH = 10;
const WORST_RATIO = 1.2;
const ROWS_PER_BLOCK = 10_000;

const { values: options } = parseArgs({
  options: { myst: { type: "string" }, megabytes: { type: "string", default: "50" } },
});
if (!options.myst || !(Number(options.megabytes) > 0) || !canMeasureMemory) {
  console.error("Usage: node bench/library/csv-each.mjs --myst PATH [--megabytes 50]. It needs /usr/bin/time.");
  process.exit(2);
}

const PROGRAM = `total = 0
CSV.each(ARGV[0], headers: :symbols){ |row| total += row[:count].to_i }
puts(total)`;

const row = (index) => `${index};Café ${index % 97};${index % 3 === 0 ? '"open; ""late"""' : "closed"};3,50;2\r\n`;
const block = Buffer.from(Array.from({ length: ROWS_PER_BLOCK }, (_, index) => row(index)).join(""));

const folder = mkdtempSync(join(tmpdir(), "myst-bench-"));

function peakFor(megabytes) {
  const [program, data] = [join(folder, "each.mt"), join(folder, "data.csv")];
  const blocks = Math.ceil((megabytes * 1e6) / block.length);
  writeFileSync(program, PROGRAM);
  writeFileSync(data, "Id;Name;State;Price;Count\r\n");
  for (let written = 0; written < blocks; written++) appendFileSync(data, block);
  const expected = `${2 * blocks * ROWS_PER_BLOCK}\n`;
  const result = measure([options.myst, program, data], { expected, withMemory: true });
  if (result.fault) throw new Error(result.fault);
  console.log(`${megabytes} MB: ${result.seconds.toFixed(2)} s, peak ${result.megabytes.toFixed(0)} MB`);
  return result.megabytes;
}

try {
  const [small, large] = [1, GROWTH].map((times) => peakFor(times * Number(options.megabytes)));
  console.log(`memory ratio ${(large / small).toFixed(2)}`);
  if (large / small > WORST_RATIO) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
