import type { Version } from "../../interpreter/releases.js";

/** What a visitor writes, runs and shares. */
export interface Program {
  readonly code: string;
  readonly stdin: string;
  readonly release: Version;
}

/** A program in the playground's menu. The page opens it at `#example=ID`. */
export interface Example extends Program {
  readonly id: string;
  readonly title: string;
}

export const WORKING_FOLDER = "/play";
export const MAIN_FILE = "main.mt";
export const MAIN_PATH = `${WORKING_FOLDER}/${MAIN_FILE}`;

export const areSamePrograms = (one: Program, other: Program): boolean =>
  one.code === other.code && one.stdin === other.stdin && one.release === other.release;

/** Reads a program from outside, such as from a link. Its release may be one that this site does not have. */
export function asStoredProgram(value: unknown): Record<keyof Program, string> | undefined {
  const { code, stdin, release } = Object(value) as Record<string, unknown>;
  if (typeof code !== "string" || typeof stdin !== "string" || typeof release !== "string") return undefined;
  return { code, stdin, release };
}
