// Turns the system's errors into ones that a program can rescue.

import { codeOf, isSystemError, orUndefined } from "../../host/errors.js";
import type { Files } from "../../host/files.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { cutText } from "../../runtime/values/text-budget.js";

/** `action` starts the message, as in "Error deleting file 'a'". */
export function systemFailure(runtime: Runtime, action: string, error: Error, advice?: string): Failure {
  const code = codeOf(error);
  // Such a path may be a whole file's content that was given in place of its name.
  const shown = code === "ENAMETOOLONG" ? cutText(action, runtime.stringifier.briefLength) : action;
  const reason = runtime.host.platform.reasonOf(error);
  const subject = advice === undefined ? undefined : ({ kind: "advice", advice } as const);
  return runtime.error(code === "ENOENT" ? "FileNotFound" : "IOError", `${shown}: ${reason}`, subject);
}

/** Runs `work`, and turns a system error into a Failure. */
export function callSystem<T>(runtime: Runtime, action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isSystemError(error) ? systemFailure(runtime, action, error) : error;
  }
}

/** Refuses text that the system could not take as a C string. */
export function withoutNul(runtime: Runtime, text: string): string {
  if (text.includes("\0")) throw runtime.error("ArgumentError", "String contains null byte");
  return text;
}

/**
 * Runs an operation on a path. The program's buffered output is written first, because the operation may depend on it.
 */
export function onPath<T>(runtime: Runtime, path: string, action: string, work: (files: Files) => T): T {
  withoutNul(runtime, path);
  runtime.host.flush();
  return callSystem(runtime, action, () => work(runtime.host.files));
}

/** Tests a path. Any system error makes the result false. */
export function askOfPath(runtime: Runtime, path: string, ask: (files: Files, path: string) => boolean): boolean {
  return onPath(runtime, path, "", (files) => orUndefined(() => ask(files, path)) === true);
}
