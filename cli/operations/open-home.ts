import { createHome, isFromNewerMtenv, requireKnownFormat } from "../home/format.js";
import { type Home, locateHome } from "../home/layout.js";
import { withOwnerAdvice } from "../home/permissions.js";
import { recover } from "../home/staging.js";
import { ensureShim } from "../shell/shim.js";
import { isFile } from "../support/disk.js";
import { attempt, Failure, toFailure, unlessFailing } from "../support/failure.js";

/** Runs before every command, `help` included. Creates nothing, and leaves complaints to the command. */
export function recoverHome(): void {
  const home = unlessFailing(locateHome);
  if (home && !isFromNewerMtenv(home)) recover(home);
}

/** Puts any error into words, with what the home's state adds to them. */
export function explainError(error: unknown): Failure {
  const failure = toFailure(error);
  const home = unlessFailing(locateHome);
  return home ? withOwnerAdvice(home, failure) : failure;
}

/** The home as it is, for a command that must not create it. */
export function findHome(): Home {
  const home = locateHome();
  if (isFile(home.root)) {
    throw new Failure(`mtenv's home, ${home.root}, is a file.`, "Move it away, or set MTENV_HOME to a folder.");
  }
  requireKnownFormat(home);
  return home;
}

export function prepareHome(home: Home): void {
  createHome(home);
  ensureShim(home);
}

/** The home, with its folders and a current shim as far as the disk allows: a read-only or full one can still be read. */
export function openHome(): Home {
  const home = findHome();
  attempt(() => prepareHome(home));
  return home;
}
