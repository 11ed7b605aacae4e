// Shows whether the library's work on data is linear: each task runs on a small input, and on one ten times the size.
// Usage: node bench/scaling.mjs --myst PATH [--megabytes 5] [--rounds 3] [--only TASK]. PATH is a `myst` of 0.7.0 or later.
// Exits 1 if a task's time or memory grows more than twice as fast as its input.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const GROWTH = 10;
const WORST_RATIO = GROWTH * 2;
const MEGABYTE = 1e6;

const { values: options } = parseArgs({
  options: {
    myst: { type: "string" },
    megabytes: { type: "string", default: "5" },
    rounds: { type: "string", default: "3" },
    only: { type: "string" },
  },
});
if (!options.myst || !(Number(options.megabytes) > 0) || !(Number(options.rounds) >= 1)) {
  console.error("Usage: node bench/scaling.mjs --myst PATH [--megabytes 5] [--rounds 3] [--only TASK]");
  process.exit(2);
}

const scatter = (index) => (Math.imul(index, 0x9e3779b1) >>> 0) % 1_000_000;

const record = (index) => ({
  id: index,
  name: `customer ${scatter(index)}`,
  balance: scatter(index) / 100,
  tags: ["new", "Zürich"],
});

/** Each input is its opening, then as many entries as fill the size, then its closing. */
const INPUTS = {
  json: ["[", (index) => `${JSON.stringify(record(index))},\n`, "null]"],
  csv: ["id,name,note,balance\n", (index) => `${index},customer,"said ""hi"", left",${scatter(index) / 100}\n`, ""],
  log: ["", (index) => `2026-03-14 09:26:53 GET /items/${scatter(index)} took ${index % 997} ms\n`, ""],
};

/** Each task's input, what is done before the clock starts, and the work, which gives a count. */
const TASKS = {
  "JSON.parse": ["json", "text = File.read(path)", "JSON.parse(text).size"],
  "JSON.generate": ["json", "data = JSON.parse(File.read(path))", "JSON.generate(data).size"],
  "CSV.parse": ["csv", "text = File.read(path)", "CSV.parse(text).size"],
  "CSV.generate": ["csv", "rows = CSV.parse(File.read(path))", "CSV.generate(rows).size"],
  "File.each_line": ["log", "lines = 0", "File.each_line(path){ |_| lines += 1 } || lines"],
  gsub: ["log", "text = File.read(path)", 'text.gsub(/\\d+/, "#").size'],
  "gsub with a block": ["log", "text = File.read(path)", "text.gsub(/\\d+/){ |digits| digits.size }.size"],
  sort_by: ["log", "lines = File.lines(path)", "lines.sort_by{ |line| line[31, 6] }.size"],
};

const scratch = mkdtempSync(join(tmpdir(), "myst-scaling-"));
const peakFile = join(scratch, "peak");

// Loaded into the Node that `myst` starts, since no portable tool reports a child's peak memory.
const probe = join(scratch, "probe.cjs");
const probeSource = `process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`;

function writeInput(name, megabytes) {
  const path = join(scratch, `${megabytes}.${name}`);
  const [opening, entry, closing] = INPUTS[name];
  writeFileSync(path, opening);
  for (let index = 0, size = 0; size < megabytes * MEGABYTE; index += 1000) {
    const batch = Array.from({ length: 1000 }, (_, offset) => entry(index + offset)).join("");
    appendFileSync(path, batch);
    size += batch.length;
  }
  appendFileSync(path, closing);
  return path;
}

/** The least time and the least peak memory of the rounds. */
function measure(setup, work, path) {
  const program = join(scratch, "task.mt");
  const timed = `start = Time.monotonic\ncounted = ${work}\nputs(Time.monotonic - start, counted)\n`;
  writeFileSync(program, `path = ARGV[0]\n${setup}\n${timed}`);
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(probe)}` };
  const runs = Array.from({ length: Number(options.rounds) }, () => {
    const [seconds, count] = execFileSync(options.myst, [program, path], { env, encoding: "utf8" }).split("\n");
    if (!(Number(count) > 0)) throw new Error(`\`${work}\` counted nothing`);
    return { time: Number(seconds) * 1000, peak: (Number(readFileSync(peakFile, "utf8")) * 1024) / MEGABYTE };
  });
  return { time: Math.min(...runs.map(({ time }) => time)), peak: Math.min(...runs.map(({ peak }) => peak)) };
}

function printRow(label, ...cells) {
  console.log(label.padEnd(18) + cells.map((cell) => cell.padStart(11)).join(""));
}

try {
  writeFileSync(probe, probeSource);
  const sizes = [Number(options.megabytes), Number(options.megabytes) * GROWTH];
  const paths = {};
  console.log(`Time, then the process's peak memory, which is ${measure("", "1", "").peak.toFixed(0)} MB when idle.`);
  const headings = [...sizes.map((size) => `at ${size} MB`), "ratio"];
  printRow("", ...headings, ...headings);
  for (const [label, [input, setup, work]] of Object.entries(TASKS)) {
    if (options.only !== undefined && options.only !== label) continue;
    paths[input] ??= sizes.map((size) => writeInput(input, size));
    const [small, large] = paths[input].map((path) => measure(setup, work, path));
    const cells = (key, unit) => [
      ...[small, large].map((run) => `${run[key].toFixed(0)} ${unit}`),
      (large[key] / small[key]).toFixed(1),
    ];
    printRow(label, ...cells("time", "ms"), ...cells("peak", "MB"));
    if (Math.max(large.time / small.time, large.peak / small.peak) > WORST_RATIO) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
