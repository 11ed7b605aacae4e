import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";
import { answersTo, awkwardText } from "./data-support.js";

test("rows survive generate and parse, with any separator", () => {
  const roundTrip = `
    def answer(text)
      [rows, separator] = JSON.parse(text)
      JSON.generate([CSV.parse(CSV.generate(rows, separator), separator), separator])
    end`;
  const texts = [...fuzzSeeds(500)].map((seed) => {
    const random = new Random(seed);
    const rows = random.several(0, 4, () => random.several(1, 4, () => awkwardText(random)));
    return JSON.stringify([rows, random.pick([",", ";", "\t", "€", "|>"])]);
  });
  expect(answersTo(roundTrip, texts)).toEqual(texts);
});

test("the search for misplaced quotes, and the path for text without any, agree with the library", () => {
  const libraryReading = (text: string) => {
    const options = { record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, skip_empty_lines: true };
    try {
      return JSON.stringify(parse(text, options));
    } catch {
      return "refused";
    }
  };
  const texts = [...fuzzSeeds(2000)].map((seed) => {
    const random = new Random(seed);
    return random.several(0, 9, () => random.pick([...'a é,,"\r\n', '""', '"x"'])).join("");
  });
  const read = 'def answer(text); JSON.generate(CSV.parse(text)); rescue ParseError; "refused"; end';
  const answers = answersTo(read, texts);
  expect(answers).toEqual(texts.map(libraryReading));
  const quoted = answers.filter((_, index) => texts[index].includes('"'));
  const refused = quoted.filter((answer) => answer === "refused").length;
  for (const count of [refused, quoted.length - refused, texts.length - quoted.length]) {
    expect(count).toBeGreaterThanOrEqual(leastCount(0.1, texts.length));
  }
});

test.each(["CSV", "JSON"])("%s in UTF-16 is refused, not misread", (format) => {
  const files = { utf16: Buffer.from("\ufeff1", "utf16le") };
  const { stderr } = runMyst(`${format}.parse(File.read("utf16"))`, { files });
  expect(stderr).toContain(`Invalid ${format} at line 1, column 1: the text is UTF-16; save it as UTF-8`);
});
