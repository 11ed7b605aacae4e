// What Linux tells of a process in /proc. Other systems give no answer.

import { readFileSync, readlinkSync } from "node:fs";
import { attempt } from "./failure.js";
import { platform } from "./platform.js";

export interface ProcessStatus {
  /** It has ended, and its parent has not yet asked how. */
  isZombie: boolean;
  group: number;
  /** In clock ticks since the machine started. */
  start: string;
  /** For a zombie, the number of the signal that ended it, or 0. */
  endingSignal: number;
}

const SIGNAL_BITS = 0x7f;

/** A /proc that was mounted for another pid namespace would tell of other processes. */
function isOwnProc(): boolean {
  return platform.mayHaveProc && attempt(() => readlinkSync("/proc/self")) === String(process.pid);
}

export function processStatus(pid: number): ProcessStatus | undefined {
  const stat = isOwnProc() ? attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1")) : undefined;
  if (!stat) return undefined;
  // proc(5) numbers the fields from 1. The second is the name, which may hold spaces and brackets.
  const afterName = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const field = (number: number): string => afterName[number - 3] ?? "0";
  return {
    isZombie: field(3) === "Z",
    group: Number(field(5)),
    start: field(22),
    endingSignal: Number(field(52)) & SIGNAL_BITS,
  };
}
