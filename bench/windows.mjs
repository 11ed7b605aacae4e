#!/usr/bin/env node
// A one-line program through myst.exe, as a ratio to a bare node.exe in the same run. See README.md.
// On another system it starts itself again under Wine, in a prefix of its own.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";

const TARGET = 2.5;
const [mtenv, rounds = "21"] = process.argv.slice(2);
if (!mtenv || !/^[1-9]\d*$/.test(rounds)) {
  console.error("usage: node bench/windows.mjs dist/cli/mtenv.js [ROUNDS]");
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "myst-windows-"));

function write(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function measureOnWindows() {
  const { SystemRoot } = process.env;
  const home = join(scratch, "home");
  // NODE_OPTIONS or NODE_EXTRA_CA_CERTS would slow a bare Node, and flatter the ratios.
  const options = { cwd: scratch, env: { SystemRoot, MTENV_HOME: home }, encoding: "utf8", stdio: "pipe" };
  const runMtenv = (...args) => execFileSync(process.execPath, [resolve(mtenv), ...args], options).trim();
  runMtenv("install", "latest");
  runMtenv("local", "latest", "--exact");
  const program = write("one-line.mt", 'puts("done")\n');
  const measures = [
    ["a bare node.exe", [process.execPath, write("bare.cjs", 'require("fs").writeSync(1, "done\\n")')]],
    ["the build's myst.exe", [runMtenv("which"), program]],
    ["through the shim", [join(home, "shims", "myst.exe"), program]],
  ].map(([label, command]) => ({ label, command, times: [] }));

  // They take turns, so that a busy moment falls on all alike.
  for (let round = 0; round < Number(rounds); round++) {
    for (const { label, command, times } of measures) {
      const start = performance.now();
      const output = execFileSync(command[0], command.slice(1), options);
      times.push(performance.now() - start);
      if (output !== "done\n") throw new Error(`${label} printed ${JSON.stringify(output)}`);
    }
  }
  const medians = measures.map(({ times }) => times.toSorted((a, b) => a - b)[times.length >> 1]);
  for (const [index, { label }] of measures.entries()) {
    const ratio = (medians[index] / medians[0]).toFixed(2);
    console.log(`${label.padEnd(24)}${medians[index].toFixed(1).padStart(8)} ms  ${ratio} x a bare node.exe`);
  }
  const isMet = medians.at(-1) <= TARGET * medians[0];
  console.log(`The shim ${isMet ? "meets" : "MISSES"} ${TARGET}.`);
  process.exitCode = isMet ? 0 : 1;
}

function measureUnderWine() {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
  const node = join(process.env.WINDOWS_NODE ?? join(cache, "mtenv-ci", "windows-node"), "node.exe");
  const env = {
    PATH: process.env.PATH,
    HOME: scratch,
    // Wine reads file names and arguments in the locale's encoding.
    LC_ALL: "C.UTF-8",
    WINEPREFIX: join(scratch, "prefix"),
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  };
  const run = (program, args, stdio = "ignore") => spawnSync(program, args, { env, stdio });
  const onDriveZ = (path) => `Z:${resolve(path)}`;
  // A Unix pipe fails under Wine, so the report goes through a file.
  const report = write("report.txt", "");
  const descriptor = openSync(report, "w");
  mkdirSync(env.WINEPREFIX);
  try {
    const { error } = run("wineserver", ["-p"]);
    if (error) throw new Error(`This needs Wine, which .ci/install-tools installs: ${error.message}`);
    run("wine", ["winecfg", "-v", "win10"]);
    const args = [node, onDriveZ(import.meta.filename), onDriveZ(mtenv), rounds];
    process.exitCode = run("wine", args, ["ignore", descriptor, descriptor]).status ?? 1;
    process.stdout.write(readFileSync(report));
  } finally {
    closeSync(descriptor);
    for (const flag of ["-k", "-w"]) run("wineserver", [flag]);
  }
}

try {
  if (process.platform === "win32") measureOnWindows();
  else measureUnderWine();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
