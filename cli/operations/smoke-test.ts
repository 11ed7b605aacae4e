import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { launcherOf } from "../home/versions.js";
import { callerEnvironment } from "../support/caller.js";
import { isExecutable } from "../support/disk.js";
import { attempt, errorMessage, Failure } from "../support/failure.js";
import { platform } from "../support/platform.js";
import { withCleanup } from "../support/signals.js";
import { lastLines } from "../support/text.js";

const TIMEOUT_SECONDS = 60;
const KEPT_OUTPUT = 2000;

function startProbe(build: string): ChildProcessByStdio<null, null, Readable> {
  const stdio: ["ignore", "ignore", "pipe"] = ["ignore", "ignore", "pipe"];
  const options = { cwd: build, env: { ...callerEnvironment(), MYST_HOME: build }, stdio };
  if (!platform.hasSignals) return spawn(launcherOf(build), ["-e", "nil"], options);
  // A shell tells of every signal that ends its child, and Node takes some for success.
  // In a group of its own, it gets no signal that mtenv ignores, and can be stopped with all that it started.
  return spawn("/bin/sh", ["-c", '"$0" -e nil; exit $?', launcherOf(build)], { ...options, detached: true });
}

/** What went wrong with `myst -e nil`, if anything. Not through execa, whose loading would double an install's time. */
async function faultOf(build: string): Promise<string | undefined> {
  if (!isExecutable(launcherOf(build))) return "its bin/myst is not executable";
  const child = startProbe(build);
  let output = "";
  child.stderr.on("data", (chunk: Buffer) => {
    output = `${output}${chunk}`.slice(-KEPT_OUTPUT);
  });
  const stop = (): void => {
    const { pid, exitCode } = child;
    if (pid !== undefined && exitCode === null)
      attempt(() => process.kill(platform.hasSignals ? -pid : pid, "SIGKILL"));
    child.stderr.destroy();
  };
  const deadline = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const [status, signal] = await withCleanup(stop, () => once(child, "close", { signal: deadline }));
    return status === 0
      ? undefined
      : `\`myst -e nil\` ended with ${signal ?? `status ${status}`}\n${lastLines(output, 10)}`;
  } catch (error) {
    return deadline.aborted ? `\`myst -e nil\` took over ${TIMEOUT_SECONDS} seconds` : errorMessage(error);
  }
}

/** Runs a staged build once, which also warms its caches. */
export async function smokeTest(build: string, label: string): Promise<void> {
  const fault = await faultOf(build);
  if (fault === undefined) return;
  throw new Failure(
    `${label} failed its smoke test: ${fault.trim()}`,
    "Nothing was installed. Try another build, or tell whoever provides this one.",
  );
}
