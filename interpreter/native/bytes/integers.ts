// Integers of one to eight bytes within Bytes.

import type { Runtime } from "../../runtime/runtime.js";
import { fromHalves, highOf, integerToNumber, lowOf, toBigInt } from "../../runtime/values/integers.js";
import { numberText } from "../../runtime/values/numbers.js";
import type { Integer, MystSymbol } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { boolean, count, integer, optional, symbol } from "../parameters.js";
import { bytes } from "./value.js";

const MAX_SIZE = 8;

/** Where an Integer's least byte lies, and the step to each next one. */
type Layout = readonly [least: number, step: number];

function layoutOf(runtime: Runtime, self: Uint8Array, offset: number, size: number, endian?: MystSymbol): Layout {
  if (size < 1 || size > MAX_SIZE) {
    throw runtime.error("ArgumentError", `Invalid size for an Integer: ${size} (expected 1 to ${MAX_SIZE} bytes)`);
  }
  if (offset < 0 || offset + size > self.length) {
    const wanted = `${size} byte${size === 1 ? "" : "s"} at offset ${offset}`;
    throw runtime.error("RangeError", `Offset out of bounds: ${wanted} in Bytes of size ${self.length}`);
  }
  if (endian === undefined || endian.name === "little") return [offset, 1];
  if (endian.name === "big") return [offset + size - 1, -1];
  const given = runtime.stringifier.briefInspect(endian);
  throw runtime.error("ArgumentError", `Invalid endian: ${given} (expected :little or :big)`);
}

function fits(value: Integer, size: number, isSigned: boolean): boolean {
  if (size === MAX_SIZE) return isSigned || highOf(value) >= 0;
  const bound = 2 ** (8 * size - (isSigned ? 1 : 0));
  const exact = typeof value === "number" ? value : toBigInt(value);
  return exact < bound && exact >= (isSigned ? -bound : 0);
}

const integers = nativeType("Std.Bytes", bytes, { since: "0.8.0" });

const form = [optional(symbol("endian")), optional(boolean("signed"))] as const;

integers.method(
  "int",
  [count("offset"), count("size"), ...form],
  {
    doc: `The Integer in 1 to 8 bytes at \`offset\`: \`:little\` endian and unsigned, unless told otherwise. Eight unsigned bytes
that are beyond an Integer raise \`RangeError\`.

    %Bytes{[1, 2]}.int(0, 2) #=> 513
    %Bytes{[255, 254]}.int(0, 2, endian: :big, signed: true) #=> -2`,
  },
  (runtime, self, offset, size, endian, isSigned = false) => {
    const [least, step] = layoutOf(runtime, self, offset, size, endian);
    let high = isSigned && self[least + (size - 1) * step] >= 0x80 ? -1 : 0;
    let low = high;
    for (let place = size - 1; place >= 0; place--) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | self[least + place * step];
    }
    if (isSigned || high >= 0) return fromHalves(high, low);
    const advice = "pass `signed: true` to get the same bits as a negative one";
    throw runtime.error("RangeError", `The 8 bytes at offset ${offset} are too large for an Integer; ${advice}`);
  },
);

integers.method(
  "set_int",
  [count("offset"), count("size"), integer("value"), ...form],
  {
    doc: `Stores an Integer as \`int\` reads it, and gives it. One that does not fit raises \`RangeError\`.

    data = %Bytes{2}
    data.set_int(0, 2, 258, endian: :big)
    data.hex #=> "0102"`,
  },
  (runtime, self, offset, size, value, endian, isSigned = false) => {
    const [least, step] = layoutOf(runtime, self, offset, size, endian);
    if (!fits(value, size, isSigned)) {
      const room = `${size} ${isSigned ? "signed" : "unsigned"} byte${size === 1 ? "" : "s"}`;
      const advice = !isSigned && integerToNumber(value) < 0 ? "; pass `signed: true`" : "";
      throw runtime.error("RangeError", `${numberText(value)} does not fit in ${room}${advice}`);
    }
    for (let place = 0; place < size; place++) {
      self[least + place * step] = (place < 4 ? lowOf(value) : highOf(value)) >>> (8 * (place % 4));
    }
    return value;
  },
);

export const integerNatives = [integers];
