// On Windows, an open file stops the renaming of itself or its folders. A virus scanner opens every new file briefly.
import { closeSync, constants, lstatSync, openSync, renameSync, rmdirSync } from "node:fs";
import { attempt, errorCode, LOCKED } from "../failure.js";

const REFUSALS = ["EPERM", "EBUSY", "EACCES"];
/** About four seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1000, 1000, 1000];
/** About one second, which tells a scanner from a program that runs. */
const PROBE_PAUSES_MS = PAUSES_MS.slice(0, 7);
/** libuv's UV_FS_O_EXLOCK, for which Node has no name. */
const SHARE_WITH_NOBODY = 0x10000000;

/** Tries again after each pause, for as long as the refusal is one that a lock causes. */
export function outwaitLocks(action: () => void, pausesMs: number[] = PAUSES_MS): void {
  for (let round = 0; ; round++) {
    try {
      action();
      return;
    } catch (error) {
      if (!REFUSALS.includes(errorCode(error))) throw error;
      if (round === pausesMs.length) throw Object.assign(error as Error, { code: LOCKED });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pausesMs[round]);
    }
  }
}

/** Windows says EPERM for a name that is taken, as it does for a lock, and would let a folder replace a file. */
function requireVacancy(from: string, to: string): void {
  const [source, target] = [lstatSync(from), attempt(() => lstatSync(to))];
  if (!target || (!source.isDirectory() && !target.isDirectory())) return;
  if (source.isDirectory() && target.isDirectory() && attempt(() => rmdirSync(to) === undefined)) return;
  const code = source.isDirectory() ? "EEXIST" : "EISDIR";
  throw Object.assign(new Error(`${code}: ${to} is in the way`), { code, syscall: "rename", path: to });
}

export function renameOnWindows(from: string, to: string): void {
  outwaitLocks(() => {
    requireVacancy(from, to);
    renameSync(from, to);
  });
}

/** Whether a process runs this program, or has it open. */
export function isInUse(program: string): boolean {
  const probe = (): void => {
    try {
      closeSync(openSync(program, constants.O_RDWR | SHARE_WITH_NOBODY));
    } catch (error) {
      // A file that is missing or read-only tells nothing.
      if (errorCode(error) === "EBUSY") throw error;
    }
  };
  return attempt(() => outwaitLocks(probe, PROBE_PAUSES_MS) === undefined) === undefined;
}
