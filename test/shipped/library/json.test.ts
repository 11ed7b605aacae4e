import { expect, test } from "vitest";
import { mutate } from "../../support/mutate.js";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";
import { answersTo, awkwardText, digits } from "./data-support.js";

const NO_TIME_LIMIT = 0;
const SIGNS = [...'{}[],:"\\-+.eEu0 \n', "true", "nul", "\\ud83d", "\\ude00"];

const blank = (random: Random) => random.pick(["", "", "", " ", "\r\n", "\t"]);

function numberText(random: Random) {
  const whole = random.oneIn(5) ? "0" : `${1 + random.below(9)}${digits(random, 0, random.pick([3, 20]))}`;
  const fraction = random.oneIn(2) ? `.${digits(random, 1, random.pick([3, 20]))}` : "";
  const exponent = random.oneIn(4) ? `${random.pick(["e", "E+", "e-"])}${digits(random, 1, 2)}` : "";
  return random.pick(["", "-"]) + whole + fraction + exponent;
}

function stringText(random: Random) {
  const escapeUnit = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = awkwardText(random);
  return random.oneIn(3) ? `"${text.split("").map(escapeUnit).join("")}"` : JSON.stringify(text);
}

function jsonText(random: Random, depth = 3): string {
  const inner = () => jsonText(random, depth - 1);
  const entry = () => `${blank(random)}${stringText(random)}${blank(random)}:${inner()}`;
  const scalars = [() => numberText(random), () => stringText(random), () => random.pick(["true", "false", "null"])];
  const structures = [() => `[${random.several(0, 4, inner)}]`, () => `{${random.several(0, 4, entry)}}`];
  return (
    blank(random) + random.pick(depth > 0 ? [...scalars, ...structures, ...structures] : scalars)() + blank(random)
  );
}

function damaged(random: Random, text: string) {
  const at = random.below(text.length + 1);
  const slipped = text.slice(0, at) + random.pick(SIGNS) + text.slice(at + random.below(2));
  return (random.oneIn(2) ? mutate(random, text) : slipped).toWellFormed();
}

/** The host's reading, but for what we do on purpose: no BOM, no lone surrogates, and no Integer `-0`. */
function hostReading(text: string) {
  const tidy = (value: unknown): unknown => {
    if (typeof value === "string") return value.toWellFormed();
    if (typeof value === "number") return value + 0;
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map(tidy);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [tidy(key), tidy(entry)]));
  };
  try {
    return { value: tidy(JSON.parse(text.replace(/^\ufeff/, ""))) };
  } catch {
    return "refused";
  }
}

// A number too large for a double reads as Infinity, which cannot be written back.
const REWRITE = `
  def answer(text)
    JSON.generate(JSON.parse(text))
  rescue ParseError{message: /^Invalid JSON at line \\d+, column \\d+: /}
    "refused"
  rescue ArgumentError{message: /Infinity/}
    "infinite"
  end`;

test(
  "the parser agrees with the host's on grammar-made and damaged text",
  () => {
    const seeds = [...fuzzSeeds(3000)];
    const texts = seeds.map((seed) => {
      const random = new Random(seed);
      return random.oneIn(3) ? jsonText(random) : damaged(random, jsonText(random));
    });
    const answers = answersTo(REWRITE, texts);
    texts.forEach((text, index) => {
      const place = `seed ${seeds[index]}: ${text}`;
      const [ours, hosts] = [answers[index], hostReading(text)];
      expect(ours === "refused", place).toBe(hosts === "refused");
      if (ours !== "refused" && ours !== "infinite") expect(hostReading(ours), place).toEqual(hosts);
    });
    const refused = answers.filter((answer) => answer === "refused").length;
    const compared = answers.length - refused - answers.filter((answer) => answer === "infinite").length;
    expect(refused).toBeGreaterThanOrEqual(leastCount(0.3, seeds.length));
    expect(compared).toBeGreaterThanOrEqual(leastCount(0.3, seeds.length));
  },
  NO_TIME_LIMIT,
);

test("values survive generate and pretty exactly, with their kinds of number and their order", () => {
  const roundTrip = `
    def answer(text)
      value = JSON.parse(text)
      [JSON.generate(value), JSON.pretty(value)].all?{ |written| JSON.parse(written).inspect == value.inspect }
    end`;
  const texts = [...fuzzSeeds(500)].map((seed) => jsonText(new Random(seed)));
  const answers = answersTo(roundTrip, texts);
  expect(texts.filter((_, index) => answers[index] !== "true")).toEqual([]);
});

test("generate and pretty write what the host does", () => {
  const random = new Random(7);
  const values = random.several(200, 200, () => ({
    [`k${awkwardText(random)}`]: random.several(0, 3, () => awkwardText(random)),
    nested: [{}, [random.below(1000) - 500, null, { deep: true }]],
  }));
  const rewrite = "def answer(text); JSON.generate(JSON.parse(text)) + JSON.pretty(JSON.parse(text, :symbols)); end";
  const texts = values.map((value) => JSON.stringify(value));
  const expected = values.map((value) => JSON.stringify(value) + JSON.stringify(value, null, 2));
  expect(answersTo(rewrite, texts)).toEqual(expected);
});

test("objects that repeat, nearly repeat or double their keys read as the host reads them", () => {
  const change = `
    def answer(text)
      first = JSON.parse(text)
      first.each{ |object| object["added"] = 1 }
      symbols = JSON.parse(text, :symbols)
      JSON.generate([JSON.parse(text), symbols, symbols.flat_map{ |object| object.keys }.all?{ |key| Symbol =: key }])
    end`;
  const names = ["a", "ab", "b", "", "é", "è", "😀", '"', "\\", "added", "__proto__", "k".repeat(101)];
  const texts = [...fuzzSeeds(300)].map((seed) => {
    const random = new Random(seed);
    const name = () => (seed % 3 === 0 ? `k${digits(random, 4, 4)}` : random.pick(names));
    const object = (depth: number): string => {
      const value = () => (depth > 0 && random.oneIn(4) ? object(depth - 1) : random.below(9));
      return `{${random.several(0, random.oneIn(20) ? 80 : 4, () => `${blank(random)}${JSON.stringify(name())}:${value()}`)}}`;
    };
    return `[${random.several(1, 6, () => object(2))}]`;
  });
  const expected = texts.map((text) => JSON.stringify([JSON.parse(text), JSON.parse(text), true]));
  expect(answersTo(change, texts)).toEqual(expected);
});

test("long strings are written as short ones are", () => {
  const texts = [...fuzzSeeds(200)].map((seed) =>
    JSON.stringify([awkwardText(new Random(seed)).repeat(seed % 2 ? 100 : 1)]),
  );
  expect(answersTo(REWRITE, texts)).toEqual(texts);
});

test("a text with more shapes of object than are kept reads whole, and so does the next", () => {
  const objects = Array.from({ length: 110_000 }, (_, index) => ({ a: { [`k${index}`]: 1 }, b: 2 }));
  const texts = [JSON.stringify(objects), '{"a":{"k1":1},"b":2}'];
  expect(answersTo("def answer(text); JSON.generate(JSON.parse(text)) == text; end", texts)).toEqual(["true", "true"]);
});
