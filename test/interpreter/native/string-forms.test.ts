// The operations that avoid scanning a String must give what scanning all of it gives.
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeUtf8, encodeUtf8, hasStrays } from "../../../interpreter/host/utf8.js";
import { RecentAppends } from "../../../interpreter/runtime/values/recent-appends.js";
import {
  bytesToString,
  indexOfOffset,
  offsetOfIndex,
  sizeOf,
  sliceString,
  textOf,
  toMystString,
} from "../../../interpreter/runtime/values/strings.js";
import { type MystString, WideString } from "../../../interpreter/runtime/values/values.js";

const PIECES = ["a", " ", "é", "€", "😀", "\u{10080}", "\ufffd", [0xff], [0xe2, 0x82], [0xac], [0xed, 0xa0, 0x80]];
const bytes = (maxLength: number) =>
  fc
    .array(fc.constantFrom(...PIECES), { maxLength })
    .map((pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece as string))));

const factsOf = (value: MystString) =>
  value instanceof WideString ? { ...value, offsets: undefined, walked: 0 } : value;

test("a slice of a slice is the String of its characters, with or without a table of offsets", () => {
  const cuts = fc.array(fc.tuple(fc.nat(8), fc.nat(8), fc.boolean()), { minLength: 1, maxLength: 12 });
  const property = fc.property(bytes(40), cuts, (content, steps) => {
    let value = bytesToString(content);
    for (const [front, back, goesOn] of steps) {
      const characters = [...textOf(value)];
      const start = Math.min(front, characters.length);
      const end = Math.max(start, characters.length - back);
      for (const index of [start, end]) {
        const offset = characters.slice(0, index).join("").length;
        if (value instanceof WideString) expect(indexOfOffset(value, offset)).toBe(index);
        expect(offsetOfIndex(value, index)).toBe(offset);
      }
      const slice = sliceString(value, start, end);
      expect(factsOf(slice)).toEqual(factsOf(toMystString(characters.slice(start, end).join(""))));
      if (goesOn) value = slice;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the end of a String that is being built is found among the recent appends", () => {
  const steps = fc.array(fc.tuple(fc.nat(1), bytes(2), fc.nat(6)), { maxLength: 20 });
  const property = fc.property(steps, (appended) => {
    const appends = new RecentAppends();
    const built: MystString[] = ["x".repeat(1024), "y".repeat(1024)];
    for (const [which, piece, size] of appended) {
      built[which] = appends.append(built[which], bytesToString(piece));
      for (const whole of built) {
        const end = appends.endOf(whole, size);
        expect(sizeOf(end)).toBeGreaterThanOrEqual(size);
        expect(factsOf(end)).toEqual(factsOf(sliceString(whole, sizeOf(whole) - sizeOf(end), sizeOf(whole))));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });

  const appends = new RecentAppends();
  expect(appends.endOf(appends.append(appends.append("x".repeat(1024), "ab"), "c"), 2)).toBe("abc");
});

test("any bytes survive decoding and encoding, and only those that are not UTF-8 become strays", () => {
  const property = fc.property(bytes(12), fc.constantFrom(1, 3000), (piece, times) => {
    const content = Buffer.concat(new Array(times).fill(piece));
    const text = decodeUtf8(content);
    expect(content.equals(encodeUtf8(text))).toBe(true);
    expect(hasStrays(text)).toBe(!Buffer.from(content.toString()).equals(content));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
