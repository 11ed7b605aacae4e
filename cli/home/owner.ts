// There are no locks. Work in progress has its owner in its name, so what a dead process left can be told apart.
import { lstatSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { attempt, errorCode } from "../support/failure.js";
import { processStatus } from "../support/processes.js";

const UNKNOWN_START = "0";
/** A pid, its start time, a random part, and the pid's scope, which earlier mtenvs did not write. */
const OWNED_NAME = /^\.mtenv-(\d+)-(\d+)-[0-9a-z]+(?:@([0-9a-z]+))?(?:\.|$)/;
/** No command leaves its work untouched for so long. */
const LONGEST_PAUSE_MS = 24 * 60 * 60 * 1000;

/** An owner in another container, or on another machine, is out of sight: its pid means nothing here. */
export type OwnerState = "alive" | "dead" | "unknown";

let ownScope: string | undefined;

/** A short hash of all that two processes must share for a pid and a start time to mean the same to both. */
function pidScope(): string {
  if (ownScope !== undefined) return ownScope;
  const boot = attempt(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1"));
  const namespaces = ["pid", "time"].map((kind) => attempt(() => readlinkSync(`/proc/self/ns/${kind}`)));
  const bytes = Buffer.from([hostname(), boot, ...namespaces].join());
  ownScope = bytes.reduce((hash, byte) => (hash * 257 + byte) % (2 ** 44 - 17), 0).toString(36);
  return ownScope;
}

/** A fresh file name that belongs to this process. */
export function ownedName(suffix = ""): string {
  const start = processStatus(process.pid)?.start ?? UNKNOWN_START;
  return `.mtenv-${process.pid}-${start}-${Math.floor(Math.random() * 2 ** 48).toString(36)}@${pidScope()}${suffix}`;
}

function isRunning(pid: number, start: string): boolean {
  // Linux tells more than `kill` does: a zombie is dead, and the start time exposes a reused pid.
  const status = processStatus(pid);
  if (status) return !status.isZombie && (start === UNKNOWN_START || status.start === start);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Undefined for a file that is not work in progress. */
export function ownerState(path: string): OwnerState | undefined {
  const [, pid, start, scope] = OWNED_NAME.exec(basename(path)) ?? [];
  if (pid === undefined) return undefined;
  if (scope === undefined || scope === pidScope()) return isRunning(Number(pid), start) ? "alive" : "dead";
  const touched = attempt(() => lstatSync(path).mtimeMs) ?? Date.now();
  return Date.now() - touched > LONGEST_PAUSE_MS ? "dead" : "unknown";
}

export function isAbandoned(path: string): boolean {
  return ownerState(path) === "dead";
}
