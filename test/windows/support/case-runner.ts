// Runs on the Windows Node: many cases in one process, since each start under Wine takes half a second.
import { readFileSync, writeSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { type BuildScript, buildAt, SCRIPT_FILE } from "../../../installers/launcher/build-script.js";

export interface Job {
  build: string;
  folder: string;
  args: string[];
  env: Record<string, string>;
  stdin: string;
}

/** It only ends a case that hangs, so that the report can name it. */
const TIME_LIMIT_MS = 300_000;

async function run({ build, folder, args, env, stdin }: Job) {
  const myst: BuildScript = require(`${build}/${SCRIPT_FILE}`);
  const host = myst.createMemoryHost({ stdin, environment: { PATH: process.env.PATH ?? "", ...env } });
  process.env.TZ = env.TZ;
  process.chdir(folder);
  Object.assign(globalThis, { limitedWork: () => myst.main(args, host, buildAt(build, myst)) });
  try {
    const status = await runInThisContext("limitedWork()", { timeout: TIME_LIMIT_MS });
    return { status, stdout: host.stdout.text, stderr: host.stderr.text };
  } catch (error) {
    return { status: String(error), stdout: "", stderr: "" };
  }
}

async function runAll() {
  for (const job of JSON.parse(readFileSync(0, "utf8"))) writeSync(1, `${JSON.stringify(await run(job))}\n`);
  process.exit(0);
}

void runAll();
