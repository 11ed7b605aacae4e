import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Home } from "../home/layout.js";
import { isFile, workingFolder } from "../support/disk.js";
import { Failure, toFailure } from "../support/failure.js";
import { PIN_FILE, parsePin, parseToolVersions, TOOL_VERSIONS_FILE } from "./pin-file.js";

/** The requests of which a version must meet one, and where they come from. */
export interface Requirement {
  /** In order of preference. Only `.tool-versions` gives more than one. */
  requests: string[];
  /** A file's path or a variable's name. Absent for an argument of the command. */
  origin?: string;
}

/** One that comes from a pin, MTENV_VERSION or the default, and so has an origin. */
export type ConfiguredRequirement = Required<Requirement>;

export function readRequirement(
  file: string,
  parse: (bytes: Buffer) => string[] = parsePin,
): ConfiguredRequirement | undefined {
  if (!isFile(file)) return undefined;
  try {
    const requests = parse(readFileSync(file));
    return requests.length > 0 ? { requests, origin: file } : undefined;
  } catch (error) {
    throw new Failure(toFailure(error, file).message, "Make it readable, or choose a version with MTENV_VERSION.");
  }
}

export function variableRequirement(): ConfiguredRequirement | undefined {
  const request = process.env.MTENV_VERSION;
  return request ? { requests: [request], origin: "MTENV_VERSION" } : undefined;
}

export function toolVersionsPin(folder: string): ConfiguredRequirement | undefined {
  return readRequirement(join(folder, TOOL_VERSIONS_FILE), parseToolVersions);
}

function pinIn(folder: string): ConfiguredRequirement | undefined {
  return readRequirement(join(folder, PIN_FILE)) ?? toolVersionsPin(folder);
}

export function nearestPin(folder = workingFolder()): ConfiguredRequirement | undefined {
  if (folder === undefined) return undefined;
  return pinIn(folder) ?? (folder === dirname(folder) ? undefined : nearestPin(dirname(folder)));
}

export function defaultRequirement(home: Home): ConfiguredRequirement | undefined {
  return readRequirement(home.defaultFile);
}

/** The variable or pin that takes precedence over the default here. */
export function overridingRequirement(): ConfiguredRequirement | undefined {
  return variableRequirement() ?? nearestPin();
}

export function currentRequirement(home: Home): ConfiguredRequirement | undefined {
  return overridingRequirement() ?? defaultRequirement(home);
}
