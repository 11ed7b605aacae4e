// How a System tells of a failure.

export interface SystemError extends Error {
  /** The POSIX name, such as "ENOENT". An argument or a size that the platform refuses has a code of its own. */
  readonly code: string;
  /** The name of the system call, if one failed. */
  readonly syscall?: string;
  readonly path?: string;
}

export function isSystemError(error: unknown): error is SystemError {
  return typeof (error as Partial<SystemError> | undefined)?.code === "string";
}

export const codeOf = (error: unknown): string | undefined => (isSystemError(error) ? error.code : undefined);

export const systemError = (code: string, message: string): SystemError => Object.assign(new Error(message), { code });

/** Returns undefined if the system refuses the work. Any other error, such as a stack overflow, passes. */
export function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}

/** How the message for a failed transfer starts. */
export const WRITING = "Error writing file";
export const READING = "Error reading file";
