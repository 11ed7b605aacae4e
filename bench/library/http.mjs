// A JSON "hello" server under wrk, against Puma and plain node:http, and Myst's memory over many requests.
// Usage: node bench/library/http.mjs --myst PATH [--seconds 5] [--runs 3] [--requests 1000000]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { parseArgs } from "node:util";

const CONNECTIONS = 32;
/** After the first quarter of the requests, memory may grow by this factor and still count as flat. */
const MOST_GROWTH = 1.2;

const { values: options } = parseArgs({
  options: {
    myst: { type: "string", default: "myst" },
    seconds: { type: "string", default: "5" },
    runs: { type: "string", default: "3" },
    requests: { type: "string", default: "1000000" },
  },
});

const program = (name) => join(import.meta.dirname, "http", name);
const SERVERS = {
  myst: [options.myst, program("hello.mt")],
  puma: ["puma", "--environment", "production", "--bind", "tcp://127.0.0.1:0", program("hello.ru")],
  "node:http": [process.execPath, program("hello.mjs")],
};

/** Each server prints its address once it listens. */
async function addressOf(child) {
  let printed = "";
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    const address = /http:\/\/127\.0\.0\.1:\d+(?=\n)/.exec(printed);
    if (address) return address[0];
  }
  throw new Error(`${child.spawnfile} did not start`);
}

async function withServer(name, work) {
  const [command, ...args] = SERVERS[name];
  const env = { PATH: process.env.PATH, HOME: process.env.HOME };
  const child = spawn(command, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  await once(child, "spawn");
  const ended = once(child, "exit");
  try {
    const url = `${await addressOf(child)}/hello/world`;
    const body = await (await fetch(url)).text();
    if (body !== '{"hello":"world"}') throw new Error(`${name} answered ${body}`);
    return work(url, child.pid);
  } finally {
    child.kill();
    await ended;
  }
}

function load(url, seconds) {
  const report = execFileSync("wrk", ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, url], { encoding: "utf8" });
  if (/Non-2xx/.test(report)) throw new Error(`Some requests failed:\n${report}`);
  return { count: Number(/(\d+) requests in/.exec(report)[1]), rate: Number(/Requests\/sec: +(\S+)/.exec(report)[1]) };
}

const megabytesOf = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`], { encoding: "utf8" })) / 1024;

/** The servers take turns, each is warmed up, and its best run counts. */
async function bestRates() {
  const rates = {};
  for (let run = 0; run < Number(options.runs); run++) {
    for (const name of Object.keys(SERVERS)) {
      const { rate } = await withServer(name, (url) => load(url, 1) && load(url, options.seconds));
      rates[name] = Math.max(rates[name] ?? 0, rate);
    }
  }
  return rates;
}

/** Returns the memory after each quarter of the requests. */
function memoryUnderLoad(url, pid) {
  let served = 0;
  return [1, 2, 3, 4].map((quarter) => {
    while (served < (Number(options.requests) * quarter) / 4) served += load(url, 1).count;
    return { served, megabytes: megabytesOf(pid) };
  });
}

const rates = await bestRates();
for (const [name, rate] of Object.entries(rates)) {
  const ratio = name === "myst" ? "" : `   myst/${name} ${(rates.myst / rate).toFixed(2)}`;
  console.log(`${name.padEnd(10)} ${rate.toFixed(0).padStart(7)} requests/s${ratio}`);
}
const samples = await withServer("myst", memoryUnderLoad);
for (const { served, megabytes } of samples)
  console.log(`myst holds ${megabytes.toFixed(0)} MB after ${served} requests`);

const faults = [
  rates.myst < rates.puma && "Myst serves fewer requests a second than Puma",
  samples.at(-1).megabytes > MOST_GROWTH * samples[0].megabytes && "Myst's memory grows",
].filter(Boolean);
for (const fault of faults) console.error(`FAIL ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
