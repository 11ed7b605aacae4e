import { join, resolve } from "node:path";
import { userHome } from "../support/caller.js";
import { Failure } from "../support/failure.js";
import { platform } from "../support/platform.js";

/** Where everything in a home lies. */
export interface Home {
  readonly root: string;
  readonly versions: string;
  readonly shims: string;
  readonly shim: string;
  readonly defaultFile: string;
  readonly shimsDirFile: string;
  readonly state: string;
  readonly formatFile: string;
  readonly settings: string;
  readonly downloads: string;
  readonly libraries: string;
  readonly stamps: string;
  readonly staging: string;
  readonly setAside: string;
  readonly startupRecord: string;
}

export function defaultRoot(): string | undefined {
  return userHome && join(userHome, ".mtenv");
}

/** The home that the environment names. Touches nothing. */
export function locateHome(): Home {
  const given = process.env.MTENV_HOME || defaultRoot();
  if (given === undefined) {
    throw new Failure("HOME is not set, and the system knows no home folder for this user.", "Set HOME or MTENV_HOME.");
  }
  const fault = platform.homeFault(given);
  if (fault) throw new Failure(...fault);
  return homeAt(resolve(given));
}

export function homeAt(root: string): Home {
  const state = join(root, ".mtenv-state");
  return {
    root,
    versions: join(root, "versions"),
    shims: join(root, "shims"),
    shim: join(root, "shims", `myst${platform.programSuffix}`),
    defaultFile: join(root, "global"),
    shimsDirFile: join(root, "shims_dir"),
    state,
    formatFile: join(state, "format"),
    settings: join(state, "settings"),
    downloads: join(state, "downloads"),
    libraries: join(state, "libraries"),
    stamps: join(state, "stamps"),
    staging: join(state, "staging"),
    setAside: join(state, "set-aside"),
    startupRecord: join(state, "startup-files.json"),
  };
}
