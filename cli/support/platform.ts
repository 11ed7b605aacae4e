// What differs between Windows and the other systems, below the level of the shim.
import { renameSync } from "node:fs";
import { isAbsolute, join, sep } from "node:path";
import { isExecutable, isFile } from "./disk.js";
import { isInUse, renameOnWindows } from "./windows/locks.js";
import { windowsHomeFault, windowsPathsFault } from "./windows/names.js";
import { windowsSpellings } from "./windows/programs.js";

export const IS_WINDOWS = process.platform === "win32";

interface Platform {
  /** What a program's file name ends in. */
  programSuffix: string;
  hasSymlinks: boolean;
  /** Whether a process can be sent a signal, by itself or with its group. */
  hasSignals: boolean;
  /** Whether a file: URL may have a host. */
  hasNetworkShares: boolean;
  /** Whether names that differ only in case always mean one file. */
  ignoresCase: boolean;
  /** Under Wine there is a /proc too, but it tells of other processes. */
  mayHaveProc: boolean;
  /** As POSIX's rename. */
  rename(from: string, to: string): void;
  /** The folders in a variable such as PATH. */
  foldersIn(list: string): string[];
  /** The files that a command's path may mean, in order. */
  spellings(program: string): string[];
  isProgram(path: string): boolean;
  /** Whether this program runs, and so cannot be deleted. */
  isLockedByUse(program: string): boolean;
  /** Why these paths, which are relative and have `/`, cannot all exist in one folder. */
  pathsFault(paths: string[]): string | undefined;
  /** Why the home cannot be there. */
  homeFault(path: string): [cause: string, hint: string] | undefined;
}

const POSIX: Platform = {
  programSuffix: "",
  hasSymlinks: true,
  hasSignals: true,
  hasNetworkShares: false,
  ignoresCase: false,
  mayHaveProc: true,
  rename: (from, to) => renameSync(from, to),
  foldersIn: (list) => list.split(":"),
  spellings: (program) => [program],
  isProgram: isExecutable,
  isLockedByUse: () => false,
  pathsFault: () => undefined,
  homeFault(path) {
    if (!isAbsolute(path)) {
      return [
        `mtenv's home must be an absolute path, and "${path}" is relative.`,
        'Give MTENV_HOME a full path, as in: export MTENV_HOME="$HOME/.mtenv"',
      ];
    }
    if (!/[:\\]/.test(path)) return undefined;
    return [
      `mtenv's home cannot have ":" or "\\" in its path, which PATH and Node cannot carry: ${path}`,
      "Set MTENV_HOME to a folder without them.",
    ];
  },
};

const WINDOWS: Platform = {
  programSuffix: ".exe",
  hasSymlinks: false,
  hasSignals: false,
  hasNetworkShares: true,
  ignoresCase: true,
  mayHaveProc: false,
  rename: renameOnWindows,
  foldersIn: (list) => list.split(";").map((folder) => folder.replaceAll('"', "")),
  spellings: (program) => windowsSpellings(program, process.env.PATHEXT),
  isProgram: isFile,
  isLockedByUse: isInUse,
  pathsFault: windowsPathsFault,
  homeFault(path) {
    const fault = windowsHomeFault(path);
    return fault === undefined
      ? undefined
      : [`mtenv's home cannot be ${path}: ${fault}.`, "Set MTENV_HOME to a folder such as C:\\tools\\mtenv."];
  },
};

export const platform = IS_WINDOWS ? WINDOWS : POSIX;

/** A path of this system with `/`, as files that are shared between systems hold it. */
export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** On Windows, execa gives a command that it cannot find to cmd.exe, and so never reports ENOENT. */
export function isMissingCommand(name: string, { PATH = "" }: NodeJS.ProcessEnv): boolean {
  if (!IS_WINDOWS) return false;
  const places = platform.foldersIn(PATH).flatMap((folder) => platform.spellings(join(folder, name)));
  return !places.some(platform.isProgram);
}
