// What mtenv was started with, so that the programs that it starts get the same. The shell code at the top of mtenv.js
// leaves notes of what Node loses. Under `node mtenv.js` there are none.

import { lstatSync, readlinkSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { basename, join } from "node:path";
import { pathsIn } from "./disk.js";
import { attempt } from "./failure.js";
import { IS_WINDOWS } from "./platform.js";

function takeNote(name: string): string | undefined {
  const note = process.env[name];
  delete process.env[name];
  return note;
}

/** The signals that mtenv was started to ignore, as by nohup, or by `&` in a script. */
export const ignoredSignals: string[] = takeNote("_MTENV_IGNORED")?.match(/SIG[A-Z]+/g) ?? [];
for (const signal of ignoredSignals) process.on(signal, () => {});

/** Where to write the code with which the shell that started mtenv becomes a command. */
export const handoverDescriptor = Number(takeNote("_MTENV_HANDOVER")) || undefined;

/** The variables that a shell may drop, since it cannot spell their names, each as NAME=VALUE. */
export const unspellableVariables = Buffer.from(takeNote("_MTENV_VARIABLES") ?? "", "base64")
  .toString()
  .split("\0")
  .filter((entry) => entry.indexOf("=") > 0);

let descriptors = takeNote("_MTENV_DESCRIPTORS")?.split(" ").map(Number);

/** A user in a container may have neither HOME nor an entry in /etc/passwd. */
export const userHome = attempt(() => homedir() || userInfo().homedir) || undefined;

/** What the stand-ins took the place of. */
const replaced: NodeJS.ProcessEnv = {};

/** Without these two, oclif asks /etc/passwd, or on Windows starts PowerShell to learn the shell's name. */
export function setStandIns(): void {
  const standIns: NodeJS.ProcessEnv = {
    ...(userHome === undefined && { HOME: join(process.env.MTENV_HOME || "/nonexistent", ".mtenv-state") }),
    ...(process.env.SHELL === undefined &&
      (IS_WINDOWS ? { SHELL: "powershell" } : !attempt(userInfo) && { SHELL: "/bin/sh" })),
  };
  for (const name of Object.keys(standIns)) replaced[name] = process.env[name];
  Object.assign(process.env, standIns);
}

export function callerEnvironment(): NodeJS.ProcessEnv {
  const restored = unspellableVariables.map((entry) => entry.split(/=(.*)/s, 2));
  return { ...process.env, ...Object.fromEntries(restored), ...replaced };
}

/** Tells the caller's descriptors from Node's own, which are event queues, and pipes of which it has both ends. */
function guessDescriptors(): number[] {
  const open = pathsIn("/proc/self/fd").flatMap((link) => {
    const [number, target] = [Number(basename(link)), attempt(() => readlinkSync(link))];
    return target && number > 2 ? [{ number, target, access: lstatSync(link).mode }] : [];
  });
  const isNodes = ({ target, access }: (typeof open)[number]): boolean =>
    target.startsWith("anon_inode:") ||
    (target.startsWith("pipe:") && open.some((other) => other.target === target && other.access !== access));
  return open.filter((descriptor) => !isNodes(descriptor)).map(({ number }) => number);
}

/** The open descriptors past the standard three, as from `3>file` or `<(command)`. */
export function inheritedDescriptors(): number[] {
  descriptors ??= guessDescriptors();
  return descriptors.filter((number) => number > 2);
}
