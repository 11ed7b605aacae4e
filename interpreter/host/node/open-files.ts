// Keeps a program going that opens files and never closes them. V8 tells of unreachable objects only between turns of
// the event loop, which a Myst program never reaches. So when descriptors run out, the files that were used longest ago
// give theirs back, and open again if they are ever used.
import { closeSync, openSync } from "node:fs";
import { codeOf } from "../errors.js";

export interface Parkable {
  readonly path: string;
  /** Greater for a file that was used later. */
  readonly lastUse: number;
  /** False once the file has been moved or deleted, since it can then not be opened again. */
  readonly isAtItsPath: boolean;
  /** Closes the descriptor, unless it is a pipe's or a device's, and returns whether it did. */
  park(): boolean;
}

/** Enough for a thread's event loop, or for a child's pipes. */
const RESERVED_DESCRIPTORS = 24;

/** The files that hold a descriptor. */
export const openFiles = new Set<Parkable>();

function parkHalfOf(files: readonly Parkable[]): boolean {
  let parked = 0;
  for (const file of files) {
    if (2 * parked >= files.length) break;
    openFiles.delete(file);
    if (file.park()) parked++;
  }
  return parked > 0;
}

/** A file that has left its path is lost with its descriptor, so such files go only when no other can. */
function parkSome(): boolean {
  const files = [...openFiles].sort((a, b) => a.lastUse - b.lastUse);
  return (
    parkHalfOf(files.filter((file) => file.isAtItsPath)) || parkHalfOf(files.filter((file) => openFiles.has(file)))
  );
}

/** Runs work that needs descriptors. If there are none left, it frees some and runs the work again. */
export function withDescriptors<T>(work: () => T): T {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (codeOf(error) !== "EMFILE" || !parkSome()) throw error;
    }
  }
}

/** Makes room ahead of work that cannot be run again, such as starting a thread or a child. */
export function reserveDescriptors(): void {
  if (openFiles.size < RESERVED_DESCRIPTORS) return;
  const { devNull } = process.getBuiltinModule("node:os");
  const spares: number[] = [];
  try {
    while (spares.length < RESERVED_DESCRIPTORS) spares.push(withDescriptors(() => openSync(devNull, "r")));
  } finally {
    for (const spare of spares) closeSync(spare);
  }
}
