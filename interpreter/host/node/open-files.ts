// Keeps a program going that opens files and never closes them. V8 tells of unreachable objects only between turns of
// the event loop, which a Myst program never reaches. So when descriptors run out, the oldest files give theirs back,
// and open again if they are ever used.
import { closeSync, openSync } from "node:fs";
import { codeOf } from "../errors.js";

export interface Parkable {
  /** Closes the descriptor if the file can be opened again later, and returns whether it did. */
  park(): boolean;
}

/** Enough for a thread's event loop, or for a child's pipes. */
const RESERVED_DESCRIPTORS = 24;

/** The files that hold a descriptor, oldest first. */
export const openFiles = new Set<Parkable>();

function parkOlderHalf(): boolean {
  let parked = 0;
  for (const file of openFiles) {
    if (parked > openFiles.size) break;
    openFiles.delete(file);
    if (file.park()) parked++;
  }
  return parked > 0;
}

/** Runs work that needs descriptors. If there are none left, it frees some and runs the work again. */
export function withDescriptors<T>(work: () => T): T {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (codeOf(error) !== "EMFILE" || !parkOlderHalf()) throw error;
    }
  }
}

/** Makes room ahead of work that cannot be run again, such as starting a thread or a child. */
export function reserveDescriptors(): void {
  if (openFiles.size < RESERVED_DESCRIPTORS) return;
  const spares: number[] = [];
  try {
    while (spares.length < RESERVED_DESCRIPTORS) spares.push(withDescriptors(() => openSync("/dev/null", "r")));
  } finally {
    for (const spare of spares) closeSync(spare);
  }
}
