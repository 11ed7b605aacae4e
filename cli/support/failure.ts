import { accessSync, constants, existsSync, statfsSync } from "node:fs";
import { dirname } from "node:path";

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** Our own error code, for a refusal that outlasted every retry on Windows. */
export const LOCKED = "ELOCKED";

/** An error for the user: its cause, and the next step. */
export class Failure extends Error {
  readonly hint: string;
  readonly exitCode: number;

  constructor(cause: string, hint: string, exitCode: number = EXIT_FAILURE) {
    super(cause);
    this.hint = hint;
    this.exitCode = exitCode;
  }
}

export class UsageFailure extends Failure {
  constructor(cause: string, hint: string) {
    super(cause, hint, EXIT_USAGE);
  }
}

export class PermissionFailure extends Failure {
  readonly path: string;

  constructor(path: string) {
    super(`Permission denied: ${path}`, CHECK_PERMISSIONS);
    this.path = path;
  }
}

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FREE_SPACE = "Free some space (`mtenv cache clean` and `mtenv uninstall` help), then try again.";
const CHECK_PERMISSIONS =
  "It is read-only or closed to you. Check its owner and permissions, or set MTENV_HOME to a folder of yours.";
const MOVE_IT = "Move what is in the way, then try again.";

const SYSTEM_ERRORS: Record<string, [cause: string, hint: string]> = {
  ENOSPC: ["No space is left on the disk", FREE_SPACE],
  EDQUOT: ["No space is left in your disk quota", FREE_SPACE],
  EFBIG: ["A file is larger than the disk or `ulimit -f` allows", FREE_SPACE],
  EACCES: ["Permission denied", CHECK_PERMISSIONS],
  EPERM: ["Permission denied", CHECK_PERMISSIONS],
  EROFS: ["The file system is read-only", "Mount it for writing, or set MTENV_HOME to a folder that you can write to."],
  EBUSY: ["A mount point cannot be moved or removed", "Unmount it, then try again."],
  [LOCKED]: [
    "In use by another program, or closed to you",
    "Close what has it open, such as an editor or a shell that stands in it, then try again.",
  ],
  ENOENT: ["No such file or folder", "Check the path, then try again."],
  ENOTDIR: ["A file stands where a folder is needed", MOVE_IT],
  EEXIST: ["A file stands where a folder is needed", MOVE_IT],
  EISDIR: ["A folder stands where a file is needed", MOVE_IT],
  ELOOP: ["Symbolic links lead in a circle", "Mend or remove the link, then try again."],
};

export function isSystemError(error: unknown): boolean {
  return error instanceof Error && "syscall" in error;
}

export function lostFolderFailure(): Failure {
  return new Failure("The working folder has been deleted.", "Change to a folder that exists.");
}

/** Node's recursive mkdir reports a read-only or full disk as ENOENT. The nearest folder that exists knows better. */
function causeOf(error: unknown): string {
  const { syscall, path } = error as NodeJS.ErrnoException;
  if (errorCode(error) !== "ENOENT" || syscall !== "mkdir" || path === undefined) return errorCode(error);
  let folder = path;
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    return statfsSync(folder).bavail === 0 ? "ENOSPC" : "ENOENT";
  } catch (refusal) {
    return errorCode(refusal);
  }
}

/** Puts any error into words. `path` names the file for errors that do not. */
export function toFailure(error: unknown, path?: string): Failure {
  if (error instanceof Failure) return error;
  if (errorCode(error) === "ENOENT" && (error as NodeJS.ErrnoException).syscall === "uv_cwd")
    return lostFolderFailure();
  const code = error instanceof Error ? causeOf(error) : "";
  const known = SYSTEM_ERRORS[code === "EBUSY" && process.platform === "win32" ? LOCKED : code];
  if (!known) return new Failure(errorMessage(error), "Run `mtenv doctor`. If it finds nothing, please report this.");
  const { path: source, dest: destination } = error as { path?: string; dest?: string };
  // A copy or a rename names two files, and only the second can run out of space.
  const place = path ?? (known[1] === FREE_SPACE ? (destination ?? source) : source);
  if (place && (code === "EACCES" || code === "EPERM")) return new PermissionFailure(place);
  return new Failure(place ? `${known[0]}: ${place}` : `${known[0]}.`, known[1]);
}

/** For a look whose failure is not this caller's to report: it gives `undefined`. */
export function unlessFailing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** For looks at the disk, and for upkeep that a read-only or full disk may refuse: a refusal gives `undefined`. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
