// How Bytes are held, for the natives that take or give them.

import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { kind, REFUSED } from "../parameters.js";

/** Returns the value's own array, not a copy, or undefined if the value is not Bytes. */
export const bytesOf = (value: Value): Uint8Array | undefined => (value instanceof Instance ? value.bytes : undefined);

/** A Node Buffer becomes a plain view of the same memory, because its `slice` would not copy. */
const plain = (bytes: Uint8Array): Uint8Array =>
  bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

const findBytesType = (runtime: Runtime): MystType => runtime.container("Std", "Bytes") as MystType;

/** Returns Bytes that take over the array, without copying it. A program may then change it. */
export function newBytes(runtime: Runtime, bytes: Uint8Array): Instance {
  const value = new (runtime.state(findBytesType).Instance)();
  value.bytes = plain(bytes);
  return value;
}

/** Returns the bytes of a String or of Bytes, or undefined for any other value. */
export const dataOf = (value: Value): Uint8Array | undefined =>
  isString(value) ? encodeUtf8(textOf(value)) : bytesOf(value);

/** Kinds of parameter. The array may be the argument's own, so a native that keeps it must copy it. */
export const bytes = kind("Bytes", (argument) => bytesOf(argument) ?? REFUSED);
export const data = kind("String | Bytes", (argument) => dataOf(argument) ?? REFUSED);

/** Like `data`, but a String stays text. */
export const textOrBytes = kind("String | Bytes", (argument) =>
  isString(argument) ? textOf(argument) : (bytesOf(argument) ?? REFUSED),
);

/** Node reads, hashes and packs no more than this at once. */
export const MAX_BYTES = 2 ** 31 - 1;

/** Returns the size, or raises if no Bytes can have it. */
export function checkedSize(runtime: Runtime, size: number): number {
  if (size < 0) throw runtime.error("ArgumentError", "Negative size");
  if (size <= MAX_BYTES) return size;
  throw runtime.error("RangeError", `Too large to hold: ${size} bytes (Bytes hold up to ${MAX_BYTES})`);
}
