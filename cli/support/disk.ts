// Looks at files. The questions among them never throw for a file that is missing or out of reach.
import { accessSync, closeSync, constants, lstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "./failure.js";

/** Whether anything has this name, be it only a link that leads nowhere. */
export function isPresent(path: string): boolean {
  return attempt(() => lstatSync(path)) !== undefined;
}

export function isLink(path: string): boolean {
  return attempt(() => lstatSync(path).isSymbolicLink()) ?? false;
}

export function isFile(path: string): boolean {
  return attempt(() => statSync(path).isFile()) ?? false;
}

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

function isAllowed(path: string, access: number): boolean {
  return attempt(() => accessSync(path, access) === undefined) ?? false;
}

export function isWritable(path: string): boolean {
  return isAllowed(path, constants.W_OK);
}

export function isExecutable(path: string): boolean {
  return isFile(path) && isAllowed(path, constants.X_OK);
}

export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => attempt(() => statSync(path, { bigint: true })));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

export function sizeOf(path: string): number {
  return attempt(() => statSync(path).size) ?? 0;
}

export function entriesOf(folder: string): string[] {
  return attempt(() => readdirSync(folder)) ?? [];
}

/** The full path of each entry. */
export function pathsIn(folder: string): string[] {
  return entriesOf(folder).map((name) => join(folder, name));
}

/** The first chunk of a file. */
export function readStart(path: string): Buffer {
  const read = (): Buffer | undefined => {
    const [first] = chunksOfFile(path);
    return first;
  };
  return attempt(read) ?? Buffer.alloc(0);
}

/** Small, since tar inflates each chunk whole, and a bomb inflates a thousandfold. */
export const CHUNK_SIZE = 32 * 1024;

export function* chunksOfFile(path: string): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    while (true) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The physical working folder, unless it has been deleted. */
export function workingFolder(): string | undefined {
  return attempt(() => process.cwd());
}
