// There are no locks. Work in progress has its owner in its name, so what a dead process left can be told apart.
import { readFileSync } from "node:fs";
import { attempt, errorCode } from "../support/failure.js";

const UNKNOWN_START = "0";
const OWNED_NAME = /^\.mtenv-(\d+)-(\d+)-[0-9a-z]+(?:\.|$)/;

/** Linux tells more than `kill` does: a zombie is dead, and the start time exposes a reused pid. */
function processStatus(pid: number): { isZombie: boolean; start: string } | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields && { isZombie: fields[0] === "Z", start: fields[19] ?? UNKNOWN_START };
}

/** A fresh file name that belongs to this process. */
export function ownedName(suffix = ""): string {
  const start = processStatus(process.pid)?.start ?? UNKNOWN_START;
  return `.mtenv-${process.pid}-${start}-${Math.floor(Math.random() * 2 ** 48).toString(36)}${suffix}`;
}

export function isOwnedName(name: string): boolean {
  return OWNED_NAME.test(name);
}

export function isAbandoned(name: string): boolean {
  const [, pid, start] = OWNED_NAME.exec(name) ?? [];
  if (pid === undefined) return false;
  const status = processStatus(Number(pid));
  if (status) return status.isZombie || (start !== UNKNOWN_START && status.start !== start);
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return errorCode(error) !== "EPERM";
  }
}
