#!/usr/bin/env node
// Measures the benchmarks of a folder on a `myst` and on its peers. See README.md.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { canMeasureMemory, geometricMean, measure } from "./measure.mjs";

const USAGE = `usage: node bench/run.mjs --myst PATH [--baseline MYST] [--peers ruby,lua,js] [--ruby "ruby --yjit"]
         [--lua lua5.4] [--size full|small] [--runs N] [--only NAME,...] [--json FILE] [DIR]`;

const TIME = { key: "seconds", unit: "s", digits: 3, title: "time" };
const MEMORY = { key: "megabytes", unit: "MB", digits: 0, title: "memory" };

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      myst: { type: "string" },
      baseline: { type: "string" },
      peers: { type: "string" },
      ruby: { type: "string", default: "ruby" },
      lua: { type: "string", default: "lua5.4" },
      size: { type: "string", default: "full" },
      runs: { type: "string", default: "3" },
      only: { type: "string" },
      json: { type: "string" },
    },
  });
  if (!values.myst || positionals.length > 1) throw new Error("--myst is required, and at most one folder");
  if (!["full", "small"].includes(values.size)) throw new Error(`unknown size: ${values.size}`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a positive integer");

  const languages = new Map([
    ["myst", { command: [values.myst], extension: "mt" }],
    ["ruby", { command: values.ruby.trim().split(/\s+/), extension: "rb" }],
    ["lua", { command: values.lua.trim().split(/\s+/), extension: "lua" }],
    ["js", { command: [process.execPath], extension: "js" }],
  ]);
  if (values.baseline) languages.set("baseline", { command: [values.baseline], extension: "mt" });
  const peerList = values.baseline ? `baseline,${values.peers ?? ""}` : (values.peers ?? "ruby,lua,js");
  const peers = [...new Set(peerList.split(","))].filter((peer) => peer && peer !== "myst");
  const unknownPeer = peers.find((peer) => !languages.has(peer));
  if (unknownPeer) throw new Error(`unknown peer: ${unknownPeer}`);

  const [folder = join(import.meta.dirname, "core")] = positionals;
  const sizes = JSON.parse(readFileSync(join(folder, "sizes.json"), "utf8"));
  const benchmarks = (values.only?.split(",") ?? Object.keys(sizes)).map((name) => {
    if (!Object.hasOwn(sizes, name)) throw new Error(`no benchmark named ${name}`);
    return { name, ...sizes[name][values.size] };
  });
  return { folder, benchmarks, languages, peers, runs: Number(values.runs), json: values.json };
}

/** The least time and memory by language: NaN if a run failed, absent if the peer has no twin. */
function measureBenchmark({ name, n, expected }, { folder, languages, peers, runs }) {
  const best = {};
  for (let run = 0; run < runs; run++) {
    for (const language of ["myst", ...peers]) {
      const { command, extension } = languages.get(language);
      const file = join(folder, `${name}.${extension}`);
      if (Number.isNaN(best[language]?.seconds) || (language !== "myst" && !existsSync(file))) continue;
      const settings = { expected: `${expected}\n`, variables: { BENCH_N: String(n) }, withMemory: true };
      const { fault, seconds = Number.NaN, megabytes = Number.NaN } = measure([...command, file], settings);
      if (fault) {
        console.error(fault);
        process.exitCode = 1;
      }
      best[language] = {
        seconds: Math.min(best[language]?.seconds ?? seconds, seconds),
        megabytes: Math.min(best[language]?.megabytes ?? megabytes, megabytes),
      };
    }
  }
  return best;
}

const ratio = (best, peer, { key }) => best[peer] && best.myst[key] / best[peer][key];
const format = (value, digits = 3) =>
  value === undefined ? "-" : Number.isNaN(value) ? "FAIL" : value.toFixed(digits);
const printRow = (name, cells) => console.log(name.padEnd(13) + cells.map((cell) => cell.padStart(15)).join(""));

function printHeading(quantity, peers) {
  const amounts = ["myst", ...peers].map((language) => `${language} (${quantity.unit})`);
  printRow(quantity.title, [...amounts, ...peers.map((peer) => `myst/${peer}`)]);
}

function printResult(quantity, peers, name, best) {
  const amounts = ["myst", ...peers].map((language) => format(best[language]?.[quantity.key], quantity.digits));
  printRow(name, [...amounts, ...peers.map((peer) => format(ratio(best, peer, quantity)))]);
}

function meansOf(quantity, peers, results) {
  const ratiosTo = (peer) => Object.values(results).flatMap((best) => ratio(best, peer, quantity) ?? []);
  return peers.map((peer) => `myst/${peer}=${format(geometricMean(ratiosTo(peer)))}`).join(" ");
}

function main(options) {
  const { benchmarks, peers, json } = options;
  const results = {};
  printHeading(TIME, peers);
  for (const benchmark of benchmarks) {
    results[benchmark.name] = measureBenchmark(benchmark, options);
    printResult(TIME, peers, benchmark.name, results[benchmark.name]);
  }
  console.log();
  if (canMeasureMemory) {
    printHeading(MEMORY, peers);
    for (const [name, best] of Object.entries(results)) printResult(MEMORY, peers, name, best);
    console.log(`\npeak memory geomean ${meansOf(MEMORY, peers, results)}`);
  } else {
    console.log("Peak memory was not measured: that needs /usr/bin/time.");
  }
  console.log(`geomean ${meansOf(TIME, peers, results)}`);
  if (json) writeFileSync(json, `${JSON.stringify(results, null, 2)}\n`);
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
main(options);
