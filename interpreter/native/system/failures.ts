// Turns the system's errors into ones that a program can rescue.

import { encodeUtf8, hasStrays } from "../../host/utf8.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { codeOf, reasonOf } from "./reasons.js";

export type SystemPath = string | Buffer;

/** `action` starts the message, as in "Error deleting file 'a'". */
export function systemFailure(runtime: Runtime, action: string, error: Error): Failure {
  const code = codeOf(error);
  if (code === "ERR_STRING_TOO_LONG" || code === "ERR_FS_FILE_TOO_LARGE") {
    return runtime.error("ArgumentError", "String too large");
  }
  return runtime.error(code === "ENOENT" ? "FileNotFound" : "IOError", `${action}: ${reasonOf(error)}`);
}

export function attempt<T>(runtime: Runtime, action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw codeOf(error) === undefined ? error : systemFailure(runtime, action, error as Error);
  }
}

/** For text that the system takes as a C string. */
export function withoutNul(runtime: Runtime, text: string): string {
  if (text.includes("\0")) throw runtime.error("ArgumentError", "String contains null byte");
  return text;
}

/** A name need not be UTF-8, and then only its bytes reach it. */
export function systemPath(runtime: Runtime, path: string): SystemPath {
  return hasStrays(withoutNul(runtime, path)) ? encodeUtf8(path) : path;
}

/** Works on a path, once all that the program has written is where it belongs. */
export function onPath<T>(runtime: Runtime, path: string, action: string, work: (path: SystemPath) => T): T {
  const target = systemPath(runtime, path);
  runtime.host.flush();
  return attempt(runtime, action, () => work(target));
}

/** A question about a path, to which any failure of the system answers no. */
export function askOfPath(runtime: Runtime, path: string, ask: (path: SystemPath) => boolean | undefined): boolean {
  return onPath(runtime, path, "", (target) => {
    try {
      return ask(target) === true;
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      return false;
    }
  });
}
