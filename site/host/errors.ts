// The failures of the browser's System. Each message is the reason that a program is told.
import { systemError } from "../../interpreter/host/errors.js";

/** The C library's words. */
const REASONS = {
  EBADF: "Bad file descriptor",
  EEXIST: "File exists",
  EACCES: "Permission denied",
  EINVAL: "Invalid argument",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENOENT: "No such file or directory",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
};

export function fail(code: keyof typeof REASONS): never {
  throw systemError(code, REASONS[code]);
}

/** `what` completes "A browser cannot …". */
export function refuse(what: string): never {
  throw systemError("ENOTSUP", `A browser cannot ${what}. Install Myst to run this program`);
}
