// Bytes as a sequence. stdlib/std/0.8.0/bytes.mt makes it Enumerable.

import { concatBytes } from "../../host/bytes.js";
import { ONE_ARGUMENT } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import { integerToNumber } from "../../runtime/values/integers.js";
import { MystList } from "../../runtime/values/list.js";
import { isInteger, isNumeric, toNumber } from "../../runtime/values/numbers.js";
import { bytesToString } from "../../runtime/values/strings.js";
import { type Instance, type Integer, isTruthy, type Value } from "../../runtime/values/values.js";
import { fromStart, partAt, subscript } from "../collections/parts.js";
import { nativeType } from "../declaration.js";
import { anything, block, count, instance, kind, optional, REFUSED } from "../parameters.js";
import { declareEquality } from "../scalars/operators.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { bytes, bytesOf, checkedSize, dataOf, newBytes } from "./value.js";

const since = "0.8.0";

const isByte = (value: Value): value is number => typeof value === "number" && (value & 0xff) === value;

/** Shortcuts use this in place of `bytesOf`, because it only reads one property. */
const arrayOf = (self: Value): Uint8Array | undefined => (self as Instance | undefined)?.bytes;

function checkedByte(runtime: Runtime, value: Value): number {
  if (isByte(value)) return value;
  const message = `A byte must be an Integer from 0 to 255, but is ${runtime.stringifier.briefInspect(value)}`;
  throw runtime.error(isInteger(value) ? "RangeError" : "TypeError", message);
}

const bytesType = nativeType("Std.Bytes", bytes, {
  since,
  doc: `A sequence of Integers from 0 to 255. It can be changed but keeps its size, is Enumerable, and is compared by content.

    data = %Bytes{[1, 2, 255]}
    data[0] = 16
    data.hex #=> "1002ff"`,
  debugForm: () => (self) => ({ name: self.type.name, members: self.bytes ?? [] }),
});

const content = kind<MystList | Uint8Array | number>("List | Integer | Bytes", (argument) => {
  if (isInteger(argument)) return integerToNumber(argument as Integer);
  return argument instanceof MystList ? argument : (bytesOf(argument) ?? REFUSED);
});

function filledWith(runtime: Runtime, source: MystList | Uint8Array | number): Uint8Array {
  if (typeof source === "number") return new Uint8Array(checkedSize(runtime, source));
  if (!(source instanceof MystList)) return source.slice();
  const filled = new Uint8Array(source.size);
  for (let index = 0; index < filled.length; index++) filled[index] = checkedByte(runtime, source.at(index));
  return filled;
}

const wholes = nativeType("Std.Bytes", instance, { since });

wholes.method(
  "initialize",
  [optional(content("content"))],
  {
    doc: "Takes a List of bytes, other Bytes to copy, or a size, which gives zeros.\n\n    %Bytes{2} #=> Bytes{0, 0}",
  },
  (runtime, self, source = 0) => {
    self.bytes = filledWith(runtime, source);
    return self;
  },
);

bytesType.method(
  "size",
  [],
  {
    doc: 'The number of bytes.\n\n    "né".to_bytes.size #=> 3',
    shortcut: shortcutFor(0, (general) => (self) => arrayOf(self)?.length ?? general(self)),
  },
  (_, self) => self.length,
);

bytesType.method(
  "[]",
  [subscript("index"), optional(count("count"))],
  {
    doc: `The byte at \`index\`, or \`nil\` outside. With a count or a Range, a copy of that part, as on a List.

    %Bytes{[1, 2, 3]}[-1] #=> 3
    %Bytes{[1, 2, 3]}[1..2] #=> Bytes{2, 3}`,
    shortcut: shortcutFor(1, (general) => (self, index) => {
      const array = arrayOf(self);
      return array && typeof index === "number" && index >>> 0 === index ? array[index] : general(self, index);
    }),
  },
  (runtime, self, index, length) => {
    if (typeof index === "number" && length === undefined) return self[fromStart(index, self.length)];
    const part = partAt(runtime, self.length, index, length);
    return part && newBytes(runtime, self.slice(...part));
  },
);

bytesType.method(
  "[]=",
  [count("index"), anything("value")],
  {
    doc: "Stores a byte and gives it. An index or a value out of range raises `RangeError`.\n\n    data = %Bytes{2}\n    data[-1] = 7\n    data #=> Bytes{0, 7}",
    shortcut: shortcutFor(2, (general) => (self, index, value) => {
      const array = arrayOf(self);
      const isPlain = array && typeof index === "number" && index >>> 0 === index && index < array.length;
      if (!isPlain || !isByte(value)) return general(self, index, value);
      array[index] = value;
      return value;
    }),
  },
  (runtime, self, index, value) => {
    const position = fromStart(index, self.length);
    if (position < 0 || position >= self.length) {
      throw runtime.error("RangeError", `Index out of bounds: ${index} in Bytes of size ${self.length}`);
    }
    self[position] = checkedByte(runtime, value);
    return value;
  },
);

bytesType.method(
  "+",
  [bytes("other")],
  { doc: "New Bytes with those of both.\n\n    %Bytes{[1]} + %Bytes{[2]} #=> Bytes{1, 2}" },
  (runtime, self, other) => {
    checkedSize(runtime, self.length + other.length);
    return newBytes(runtime, concatBytes([self, other]));
  },
);

declareEquality(bytesType, {
  meaning: "`other` is Bytes of the same content",
  example: ["%Bytes{[97]}", '"a".to_bytes'],
  test: ({ host }, self, other) => {
    const others = bytesOf(other);
    return others !== undefined && host.codecs.areEqual(self, others);
  },
});

wholes.method(
  "each",
  [block()],
  {
    doc: "Calls the block with each byte, and gives the Bytes.\n\n    sum = 0\n    %Bytes{[1, 2]}.each { |byte| sum += byte }\n    sum #=> 3",
  },
  (runtime, self, visit) => {
    const array = self.bytes;
    if (visit === undefined || array === undefined) return self;
    for (let index = 0; index < array.length; index++) {
      if (visit.run(self, ONE_ARGUMENT, array[index]) === null) return runtime.signals.catchBreak();
    }
    return self;
  },
);

/** Any number that is `==` to a byte finds it, as in a List. */
function soughtIn(value: Value): Uint8Array | number | undefined {
  if (!isNumeric(value)) return dataOf(value);
  const number = toNumber(value);
  return isByte(number) ? number : undefined;
}

bytesType.method(
  "index",
  [optional(anything("value")), optional(count("from")), block()],
  {
    doc: `Where a byte, or a run of them as Bytes or a String, first occurs from \`from\` on; else \`nil\`. A block may choose the
byte instead.

    "a=b=c".to_bytes.index(61, 2) #=> 3
    "a=b=c".to_bytes.index("b=") #=> 2`,
  },
  (runtime, self, value, from = 0, test) => {
    const start = fromStart(from, self.length);
    if (start < 0 || start > self.length) return undefined;
    const wanted = soughtIn(value);
    const isChosen = (byte: number, index: number): boolean =>
      test !== undefined && index >= start && isTruthy(runtime.callBlock(test, undefined, byte));
    const found = wanted === undefined ? self.findIndex(isChosen) : runtime.host.codecs.find(self, wanted, start);
    return found === -1 ? undefined : found;
  },
);

bytesType.method("dup", [], { doc: "A copy.\n\n    %Bytes{[1]}.dup #=> Bytes{1}" }, (runtime, self) =>
  newBytes(runtime, self.slice()),
);

bytesType.method(
  "to_s",
  [],
  {
    doc: 'A String of the very same bytes, unchecked, so that `print` writes them as they are. `decode` checks them.\n\n    %Bytes{[104, 105]}.to_s #=> "hi"',
  },
  (_, self) => bytesToString(self),
);

export const bytesTypeNatives = [bytesType, wholes];
