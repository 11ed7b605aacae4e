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

test("each character that is spared the segmenter is a cluster by itself", () => {
  const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });
  const needsSegmenter = (character: string) => {
    let isAsked = false;
    graphemesOf(character, () => {
      isAsked = true;
      return segmenter;
    });
    return isAsked;
  };
  // Of Han and Hangul, which are many and alike, it takes a sample.
  const step = (code: number) => (code >= 0x3400 && code < 0xf900 ? 101 : 1);
  let spared = 0;
  for (let code = 0x80; code < 0x1fb00; code = code === 0xffff ? 0x1f000 : code + step(code)) {
    const character = String.fromCodePoint(code);
    if (needsSegmenter(character)) continue;
    spared++;
    expect([...segmenter.segment(`a${character}${character}a`)].length, code.toString(16)).toBe(4);
  }
  expect(spared).toBeGreaterThan(2000);
});

test("short numerals read as they do with a blank before them, which takes the general way", () => {
  for (const seed of fuzzSeeds(3000)) {
    const random = new Random(seed);
    const signs = random.pick(["0123456789", "0179.-", "019abfxzZ_@`{é"]);
    const text = random.pick(["", "-"]) + random.several(0, 17, () => random.pick([...signs])).join("");
    const base = random.pick([undefined, 2, 8, 10, 16, 36, 62]);
    expect(readInteger(text, base), `${text} in base ${base}`).toEqual(readInteger(` ${text}`, base));
    expect(readFloat(text), text).toBe(readFloat(` ${text}`));
  }
});
