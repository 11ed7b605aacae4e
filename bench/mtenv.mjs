// mtenv's three speed figures, each as a ratio to a peer that is measured in the same run.
// Usage: node bench/mtenv.mjs PATH/TO/mtenv [ROUNDS]. Exits 1 if a figure misses its target.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const [mtenvArgument, rounds = "21"] = process.argv.slice(2);
if (!mtenvArgument || !(Number(rounds) >= 1)) {
  console.error("Usage: node bench/mtenv.mjs PATH/TO/mtenv [ROUNDS]");
  process.exit(2);
}

// Too quick to time from Node one by one, so a shell starts them in a loop.
const STARTS_PER_ROUND = 100;
const RELEASES = ["0.1.0", "0.2.0", "0.3.0", "0.4.0", "0.5.0", "0.6.0", "0.6.1", "0.6.2", "0.7.0", "0.8.0"];

const mtenvPath = realpathSync(mtenvArgument);
const scratch = mkdtempSync(join(tmpdir(), "mtenv-bench-"));
const home = join(scratch, "home");
const project = join(scratch, "project");
const cwd = join(project, "src", "lib");
// Nothing is inherited: NODE_OPTIONS or NODE_EXTRA_CA_CERTS would slow the bare Node, and flatter the ratios.
const env = { HOME: scratch, MTENV_HOME: home, PATH: `${dirname(process.execPath)}:/usr/bin:/bin` };

function milliseconds(program, args, variables = {}) {
  const start = performance.now();
  execFileSync(program, args, { cwd, env: { ...env, ...variables }, stdio: ["ignore", "ignore", "pipe"] });
  return performance.now() - start;
}

const mtenv = (args, variables) => milliseconds(process.execPath, [mtenvPath, ...args], variables);

function oneStart(...command) {
  const loop = `i=0; while [ $((i += 1)) -le ${STARTS_PER_ROUND} ]; do "$@" || exit; done`;
  return milliseconds("/bin/sh", ["-c", loop, "sh", ...command]) / STARTS_PER_ROUND;
}

/** Takes the measures in turns, so that a busy moment falls on all alike, and gives each one's median. */
function medians(measures) {
  const samples = Array.from({ length: Number(rounds) }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => samples.map((row) => row[index]).sort((a, b) => a - b)[samples.length >> 1]);
}

function report(label, time, peerTime, peer, target) {
  const ratio = time / peerTime;
  const verdict = `${ratio <= target ? "meets" : "MISSES"} ${target}`;
  console.log(`${label.padEnd(24)}${time.toFixed(2).padStart(8)} ms  ${ratio.toFixed(2)} x ${peer}  (${verdict})`);
  if (ratio > target) process.exitCode = 1;
}

/** The builds are `true`, so that the shim is all there is to measure. */
function measureShim() {
  for (const name of [...RELEASES.map((release) => `v${release}`), "beta-5"]) {
    mkdirSync(join(home, "versions", name, "bin"), { recursive: true });
    symlinkSync("/usr/bin/true", join(home, "versions", name, "bin", "myst"));
  }
  mtenv(["use", "latest"]);
  const throughShim = (request) => () => {
    writeFileSync(join(project, ".myst-version"), `${request}\n`);
    return oneStart(join(home, "shims", "myst"));
  };
  const requests = ["beta-5", "0.6.2", "0.6", "latest"];
  const [emptySh, direct, ...shimmed] = medians([
    () => oneStart("/bin/sh", "-c", ":"),
    () => oneStart(join(home, "versions", "beta-5", "bin", "myst")),
    ...requests.map(throughShim),
  ]);
  for (const [index, request] of requests.entries()) {
    report(`shim adds, for ${request}`, shimmed[index] - direct, emptySh, "an empty sh", 2);
  }
}

function measureCommands() {
  const [node, versions, install] = medians([
    () => milliseconds(process.execPath, ["-e", ""]),
    () => mtenv(["versions"]),
    () => mtenv(["install", "latest"], { MTENV_HOME: mkdtempSync(join(scratch, "fresh-")) }),
  ]);
  report("mtenv versions", versions, node, "a bare node", 4.5);
  report("mtenv install latest", install, node, "a bare node", 12);
}

try {
  mkdirSync(cwd, { recursive: true });
  measureShim();
  measureCommands();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
