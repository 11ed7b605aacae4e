// A time zone as the system stores it, in the TZif format of RFC 8536. Leap seconds are not counted.
import { decodeLossily } from "./utf8.js";
import { readZoneRule, type Zone } from "./zone-rule.js";

const MAGIC = "TZif";
const COUNTS_AT = 20;
const HEADER_SIZE = 44;
const TYPE_SIZE = 6;

/** The moments at which the offset changes. `offsets[n]` holds once `n` of them have passed. */
interface Transitions {
  readonly moments: number[];
  readonly offsets: number[];
  /** Where the block ends in the file. */
  readonly end: number;
}

/** Throws a RangeError if the file is cut short. */
function readBlock(view: DataView, start: number, timeSize: 4 | 8): Transitions {
  const count = (index: number): number => view.getUint32(start + COUNTS_AT + index * 4);
  const [utFlags, standardFlags, leaps, times, types, letters] = [0, 1, 2, 3, 4, 5].map(count);
  const timesAt = start + HEADER_SIZE;
  const indicesAt = timesAt + times * timeSize;
  const typesAt = indicesAt + times;
  const moments: number[] = [];
  const offsets = [view.getInt32(typesAt)];
  for (let index = 0; index < times; index++) {
    const at = timesAt + index * timeSize;
    moments.push(timeSize === 4 ? view.getInt32(at) : Number(view.getBigInt64(at)));
    offsets.push(view.getInt32(typesAt + view.getUint8(indicesAt + index) * TYPE_SIZE));
  }
  const end = typesAt + types * TYPE_SIZE + letters + leaps * (timeSize + 4) + standardFlags + utFlags;
  return { moments, offsets, end };
}

function countPassed(moments: number[], unixSeconds: number): number {
  let [low, high] = [0, moments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (moments[middle] <= unixSeconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

function readZone(bytes: Uint8Array): Zone {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const first = readBlock(view, 0, 4);
  // From version 2 on, a block with 64-bit times follows, and then a line with the rule for all later years.
  const isFirstVersion = bytes[MAGIC.length] === 0;
  const { moments, offsets, end } = isFirstVersion ? first : readBlock(view, first.end, 8);
  const later = readZoneRule(decodeLossily(bytes.subarray(end)).trim());
  return (unixSeconds) => {
    const passed = countPassed(moments, unixSeconds);
    return later && passed === moments.length ? later(unixSeconds) : offsets[passed];
  };
}

/** Returns undefined for a file that is of another kind, or cut short. */
export function readZoneFile(bytes: Uint8Array): Zone | undefined {
  if (decodeLossily(bytes.subarray(0, MAGIC.length)) !== MAGIC) return undefined;
  try {
    return readZone(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return undefined;
  }
}
