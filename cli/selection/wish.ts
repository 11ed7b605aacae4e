import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Home } from "../home/layout.js";
import { isFile, workingFolder } from "../support/disk.js";
import { Failure, toFailure } from "../support/failure.js";
import { PIN_FILE, parsePin, parseToolVersions, TOOL_VERSIONS_FILE } from "./pin-file.js";

/** What is asked for, and by whom. */
export interface Wish {
  /** In order of preference. Only `.tool-versions` gives more than one. */
  requests: string[];
  /** A file's path or a variable's name. Absent for an argument of the command. */
  origin?: string;
}

export type StandingWish = Required<Wish>;

export function readWish(file: string, parse: (bytes: Buffer) => string[] = parsePin): StandingWish | undefined {
  if (!isFile(file)) return undefined;
  try {
    const requests = parse(readFileSync(file));
    return requests.length > 0 ? { requests, origin: file } : undefined;
  } catch (error) {
    throw new Failure(toFailure(error, file).message, "Make it readable, or choose a version with MTENV_VERSION.");
  }
}

export function wishOfVariable(): StandingWish | undefined {
  const request = process.env.MTENV_VERSION;
  return request ? { requests: [request], origin: "MTENV_VERSION" } : undefined;
}

export function nearestPin(): StandingWish | undefined {
  let folder = workingFolder();
  while (folder !== undefined) {
    const pin = readWish(join(folder, PIN_FILE)) ?? readWish(join(folder, TOOL_VERSIONS_FILE), parseToolVersions);
    if (pin) return pin;
    folder = folder === "/" ? undefined : dirname(folder);
  }
  return undefined;
}

export function defaultWish(home: Home): StandingWish | undefined {
  return readWish(home.defaultFile);
}

/** The variable or pin that takes precedence over the default here. */
export function overridingWish(): StandingWish | undefined {
  return wishOfVariable() ?? nearestPin();
}

export function currentWish(home: Home): StandingWish | undefined {
  return overridingWish() ?? defaultWish(home);
}
