import fc from "fast-check";
import { expect, test } from "vitest";
import { BufferedReader } from "../../../interpreter/native/system/buffered-reader.js";
import { bytesToString } from "../../../interpreter/runtime/values/strings.js";

const PIECES = ["a", "\n", "\r", "\r\n", "\0", "é", "😀", "\ufeff", "\ufffd", [0xff], [0xe2, 0x82]];
const content = fc
  .array(fc.constantFrom(...PIECES, "x".repeat(1100)), { maxLength: 40, size: "max" })
  .map((pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece as string))));
const chunkSize = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(3000, 65536));
const operation = fc.oneof(fc.constantFrom("line", "raw line"), fc.integer({ min: 1, max: 9 }));

/** What an operation gives, and how many bytes it uses, with all the input at hand. */
function model(rest: Buffer, step: string | number) {
  if (rest.length === 0) return { result: step === "raw line" ? "" : undefined, used: 0 };
  if (typeof step === "number") return { result: bytesToString(rest.subarray(0, step)), used: step };
  const stop = rest.findIndex((byte) => byte === 10 || (byte === 0 && step === "raw line"));
  if (stop === -1) return { result: bytesToString(rest), used: rest.length };
  const end = step === "line" && rest[stop - 1] === 13 ? stop - 1 : stop;
  return { result: bytesToString(rest.subarray(0, end)), used: stop + 1 };
}

test("any mix of reads gives the same, wherever the chunks end", () => {
  const property = fc.property(content, chunkSize, fc.array(operation), (bytes, size, steps) => {
    let fetched = 0;
    const fetch = () => {
      fetched += size;
      return bytes.subarray(fetched - size, fetched);
    };
    const reader = new BufferedReader({ fetch, isStored: () => true });
    let rest = bytes;
    for (const step of steps) {
      const { result, used } = model(rest, step);
      const actual =
        step === "line" ? reader.readLine() : step === "raw line" ? reader.readRawLine() : reader.read(+step);
      expect(actual).toEqual(result);
      rest = rest.subarray(used);
    }
    expect(rest.equals(reader.readBytes())).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a read from a pipe gives what has come, and a line waits for no more than itself", () => {
  const chunks = ["ab", "c\n"].map((text) => Buffer.from(text));
  const reader = new BufferedReader({ fetch: () => chunks.shift() ?? expect.unreachable(), isStored: () => false });
  expect([reader.read(10), reader.readLine()]).toEqual(["ab", "c"]);
});
