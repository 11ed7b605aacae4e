import { expect, test } from "vitest";
import { graphemesOf } from "../../../interpreter/native/scalars/characters.js";
import { readFloat, readInteger } from "../../../interpreter/native/scalars/numerals.js";
import { fromBigInt } from "../../../interpreter/runtime/values/integers.js";
import { fuzzSeeds, Random } from "../../support/random.js";

test("text cut into windows has the same grapheme clusters as the whole", () => {
  const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });
  const pieces = ["a", "é", "\r", "\n", "\u0301", "🇫", "🇷", "👩", "\u200d", "🏽", "ᄒ", "ᅡ", "\u0301".repeat(300)];
  for (const seed of fuzzSeeds(20)) {
    const random = new Random(seed);
    const alphabet = random.several(1, 6, () => random.pick(pieces));
    const text = `é${random.several(0, 500, () => random.pick(alphabet)).join("")}`.slice(0, 2000).toWellFormed();
    const expected = Array.from(segmenter.segment(text), ({ segment }) => segment);
    expect(
      graphemesOf(text, () => segmenter),
      `seed ${seed}`,
    ).toEqual(expected);
  }
});

test("an Integer reads back from its digits in every base, and one past either end does not", () => {
  for (let base = 2; base <= 36; base++) {
    for (const value of [0n, 35n, -(2n ** 53n), 2n ** 63n - 1n, -(2n ** 63n)]) {
      expect(readInteger(value.toString(base), base)).toEqual(fromBigInt(value));
    }
    for (const value of [2n ** 63n, -(2n ** 63n) - 1n]) expect(readInteger(value.toString(base), base)).toBeUndefined();
  }
});

test.each([
  ["0x1.8p1", 3],
  ["-0X.8", -0.5],
  ["0x1.00000000000008p0", 1],
  ["0x1.000000000000081p0", 1 + 2 ** -52],
  ["0x1.fffffffffffffp1023", Number.MAX_VALUE],
  ["0x1p1024", Number.POSITIVE_INFINITY],
  ["0x1p-1074", Number.MIN_VALUE],
  ["0x1p-1075", 0],
  ["0x1.1p-1075", Number.MIN_VALUE],
  ["0x1p-99999999999", 0],
  ["0x0p99999999999", 0],
  ["0x", undefined],
  ["0x.p1", undefined],
  ["0x1p", undefined],
])("the hexadecimal Float %s is %s", (text, expected) => {
  expect(readFloat(text)).toBe(expected);
});
