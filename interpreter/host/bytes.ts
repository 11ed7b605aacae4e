export const NO_BYTES: Uint8Array = new Uint8Array();

/** As much as a pipe holds. Larger reads and writes gain nothing. */
export const CHUNK_SIZE = 65536;

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Returns a number below, at or above zero, as `left` sorts before, with or after `right`. */
export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) if (left[index] !== right[index]) return left[index] - right[index];
  return left.length - right.length;
}

export const areEqualBytes = (left: Uint8Array, right: Uint8Array): boolean =>
  left.length === right.length && compareBytes(left, right) === 0;

/**
 * How many bytes are decoded at once for text that is cut into lines or cells. V8 keeps a whole string alive for any
 * part of it, so this is small.
 */
export const WINDOW_SIZE = 2048;
