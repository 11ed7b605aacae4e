// The speed of `mtenv sync` in a project of 50 libraries with 20 versions each, as ratios to a bare Node in the same run.
// Usage: node bench/projects.mjs PATH/TO/mtenv [ROUNDS]. Exits 1 if a figure misses its target.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const [mtenvArgument, rounds = "11"] = process.argv.slice(2);
if (!mtenvArgument || !(Number(rounds) >= 1)) {
  console.error("Usage: node bench/projects.mjs PATH/TO/mtenv [ROUNDS]");
  process.exit(2);
}

const LIBRARIES = 50;
const VERSIONS = 20;
const DIRECT = 10;
const FILES = 5;

const mtenvPath = realpathSync(mtenvArgument);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "mtenv-bench-")));
const cwd = join(scratch, "project");
// Nothing is inherited: NODE_OPTIONS or NODE_EXTRA_CA_CERTS would slow the bare Node, and flatter the ratios.
const env = { HOME: scratch, PATH: `${dirname(process.execPath)}:/usr/bin:/bin` };

const nameOf = (index) => `lib${String(index).padStart(2, "0")}`;
const entryOf = (index, version) => [nameOf(index), { git: `file://${scratch}/${nameOf(index)}.git`, version }];
const data = (text) => `data ${text.length}\n${text}\n`;

/**
 * Each library needs two later ones. The newer half of every fifth also needs a version of the last library that does
 * not exist, so the resolver must go back.
 */
function manifestOf(index, minor) {
  const later = [index + DIRECT, index + DIRECT + 1].filter((other) => other < LIBRARIES);
  const entries = later.map((other) => entryOf(other, `^1.${minor >> 1}`));
  if (index % 5 === 0 && minor >= VERSIONS / 2) entries.push(entryOf(LIBRARIES - 1, "^2"));
  return JSON.stringify({ dependencies: Object.fromEntries(entries) });
}

function makeLibrary(index) {
  const commits = Array.from({ length: VERSIONS }, (_, minor) => {
    const code = Array.from({ length: FILES }, (_, file) => [
      `part${file}.mt`,
      `# ${index} ${minor} ${file}\n`.repeat(200),
    ]);
    const files = [["myst.json", manifestOf(index, minor)], ...code];
    const changes = files.map(([path, text]) => `M 100644 inline ${path}\n${data(text)}`).join("");
    const head = `commit refs/heads/main\ncommitter Bench <bench@example.com> 1700000000 +0000\n${data("")}`;
    return `${head}${changes}\nreset refs/tags/v1.${minor}.0\nfrom refs/heads/main\n\n`;
  });
  const folder = join(scratch, `${nameOf(index)}.git`);
  execFileSync("git", ["init", "--quiet", "--bare", "--initial-branch=main", folder], { env });
  execFileSync("git", ["fast-import", "--quiet"], { cwd: folder, env, input: commits.join("") });
}

function milliseconds(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  return performance.now() - start;
}

/** Without a lock or modules, a sync resolves everything, and copies each library out of the cache. */
function syncAfresh(...flags) {
  for (const name of ["myst.lock", "myst_modules"]) rmSync(join(cwd, name), { recursive: true, force: true });
  return milliseconds(mtenvPath, "sync", ...flags);
}

const FIGURES = [
  ["a bare node", () => milliseconds("-e", "")],
  ["sync, with nothing to do", () => milliseconds(mtenvPath, "sync"), 5],
  ["resolve from the cache", () => syncAfresh("--offline"), 100],
  ["the same, asking for tags", () => syncAfresh()],
];

try {
  for (let index = 0; index < LIBRARIES; index++) makeLibrary(index);
  mkdirSync(cwd);
  const dependencies = Object.fromEntries(Array.from({ length: DIRECT }, (_, index) => entryOf(index, "^1")));
  writeFileSync(join(cwd, "myst.json"), JSON.stringify({ dependencies }));
  writeFileSync(join(cwd, ".myst-version"), "latest\n");
  syncAfresh();
  const locked = Object.keys(JSON.parse(readFileSync(join(cwd, "myst.lock"), "utf8")).libraries).length;
  if (locked !== LIBRARIES) throw new Error(`The lock has ${locked} libraries, not ${LIBRARIES}.`);

  // The measures take turns, so that a busy moment falls on all alike.
  const samples = Array.from({ length: Number(rounds) }, () => FIGURES.map(([, measure]) => measure()));
  const medians = FIGURES.map(
    (_, index) => samples.map((row) => row[index]).sort((a, b) => a - b)[samples.length >> 1],
  );
  for (const [index, [label, , target]] of FIGURES.entries()) {
    const ratio = medians[index] / medians[0];
    const verdict = target ? `  (${ratio <= target ? "meets" : "MISSES"} ${target})` : "";
    console.log(
      `${label.padEnd(28)}${medians[index].toFixed(0).padStart(6)} ms  ${ratio.toFixed(2)} x a bare node${verdict}`,
    );
    if (ratio > target) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
