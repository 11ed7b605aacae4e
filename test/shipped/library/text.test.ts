// Methods that have a quick way for everyday values, against a plain statement of what they do.
import { expect, test } from "vitest";
import { fuzzSeeds, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";
import { answersTo, awkwardText, digits } from "./data-support.js";

test("round(places) rounds the printed digits, with halves away from zero", () => {
  const round = `def answer(text); [number, places] = text.split; number.to_f.round(places.to_i); end`;
  const samples = [...fuzzSeeds(3000)].map((seed) => {
    const random = new Random(seed);
    const places = random.below(random.pick([4, 17]));
    const end = random.pick(["5", "49999999999999", "50000000000001", digits(random, 1, 3)]);
    const size = Number(`${1 + random.below(9)}${digits(random, 0, 12)}.${digits(random, places, places)}${end}`);
    return { value: random.oneIn(2) ? size : -size, places };
  });
  const expected = samples.map(({ value, places }) => {
    const [whole, fraction = ""] = `${Math.abs(value)}`.split(".");
    const units = (BigInt(whole + fraction.padEnd(places + 1, "0").slice(0, places + 1)) + 5n) / 10n;
    return Math.sign(value) * Number(`${units}e-${places}`);
  });
  const texts = samples.map(({ value, places }) => `${value} ${places}`);
  expect(answersTo(round, texts).map(Number)).toEqual(expected);
});

test("tr, delete, bytes and reverse treat ASCII as they treat other characters", () => {
  const edit = `
    def answer(text)
      JSON.generate([text.tr("a-b0é", "€😀x"), text.tr("a-b", "é"), text.delete("^a é"), text.bytes, text.delete("\\r").reverse])
    end`;
  const texts = [...fuzzSeeds(300)].map((seed) => {
    const random = new Random(seed);
    return "ab 0".repeat(random.oneIn(30) ? 1100 : random.below(3)) + awkwardText(random);
  });
  const replacements: Record<string, string> = { a: "€", b: "😀", 0: "x", é: "x" };
  const expected = texts.map((text) => [
    text.replace(/[ab0é]/g, (character) => replacements[character]),
    text.replace(/[ab]/g, "é"),
    text.replace(/[^a é]/gu, ""),
    [...Buffer.from(text)],
    [...text.replaceAll("\r", "")].reverse().join(""),
  ]);
  expect(answersTo(edit, texts).map((answer) => JSON.parse(answer))).toEqual(expected);
});

test("the end of a long String reads the same between appends as afterwards", () => {
  const program = `
    text = "x" * 2000
    other = "y" * 2000
    ["a", "😀", "", "\\xc3", "\\xa9", "bc", "\\n", "\\n"].each do |piece|
      text += piece
      other += "z"
      seen = [text[-1], text[-3], text.ends_with?("é"), text.ends_with?("\\xa9"), text.ends_with?("ébc\\n\\n")]
      last = text.chars.last(5)
      puts(seen == [last[-1], last[-3], last[-1] == "é", false, last.join == "ébc\\n\\n"])
    end`;
  expect(runMyst(program)).toEqual({ status: 0, stderr: "", stdout: "true\n".repeat(8) });
});
