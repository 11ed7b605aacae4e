import { mkdirSync, readFileSync } from "node:fs";
import { attempt, Failure } from "../support/failure.js";
import { decodeText } from "../support/text.js";
import { replaceFile } from "./files.js";
import type { Home } from "./layout.js";

const HOME_FORMAT = 1;

/** A home without a format was made by the original mtenv, or is not made yet. Both are fit for format 1. */
function formatOf(home: Home): number {
  return Number(attempt(() => decodeText(readFileSync(home.formatFile))));
}

export function isFromNewerMtenv(home: Home): boolean {
  return formatOf(home) > HOME_FORMAT;
}

export function requireKnownFormat(home: Home): void {
  if (!isFromNewerMtenv(home)) return;
  throw new Failure(
    `${home.root} is in format ${formatOf(home)}, and this mtenv knows only format ${HOME_FORMAT}.`,
    "Install a newer mtenv, or set MTENV_HOME to another folder.",
  );
}

export function createHome(home: Home): void {
  for (const folder of [home.versions, home.shims, home.staging]) mkdirSync(folder, { recursive: true });
  if (formatOf(home) !== HOME_FORMAT) replaceFile(home.formatFile, `${HOME_FORMAT}\n`);
}
