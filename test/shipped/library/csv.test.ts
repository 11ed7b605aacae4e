import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";
import { runMyst } from "../../support/shipped.js";
import { answersTo } from "./data-support.js";

/** Some of these overlap themselves, form a character with their neighbours, or start a byte-order mark. */
const PIECES = ["|", "||", "a", "ab", ",", " ", "\0", "é", "😀", "\ufeff"].map((piece) => [...Buffer.from(piece)]);
const STRAYS = [[0xc3], [0xa9], [0x80], [0xef], [0xbb, 0xbf], [0xff], [0xfe]];
const QUOTE_AND_BREAKS = [[34], [34], [10], [13]];

/** A separator and a maker of texts, as Lists of bytes. They share a few pieces, so that they often meet. */
function separatorAndTexts(random: Random) {
  const pieces = random.several(1, 3, () => random.pick(random.pick([PIECES, PIECES, STRAYS])));
  const separator = random.several(1, 3, () => random.pick(pieces)).flat();
  const piece = () => random.pick(random.oneIn(4) ? QUOTE_AND_BREAKS : [...pieces, separator]);
  return { separator, text: (most: number) => random.several(0, most, piece).flat() };
}

const FROM_BYTES = `
  BYTES = File.open("bytes"){ |file| %Range{0, 255}.map{ |_| file.read(1) } }
  def from(bytes); bytes.map{ |byte| BYTES[byte] }.join; end`;
const files = { bytes: Uint8Array.from({ length: 256 }, (_, byte) => byte) };

test("rows survive generate and parse, with any separator and any bytes", () => {
  const roundTrip = `${FROM_BYTES}
    def answer(text)
      [rows, separator] = JSON.parse(text)
      written = CSV.generate(rows.map{ |row| row.map{ |field| from(field) } }, from(separator))
      read = CSV.parse(written, from(separator))
      JSON.generate([read.map{ |row| row.map{ |field| field.bytes } }, separator])
    end`;
  const texts = [...fuzzSeeds(1000)].map((seed) => {
    const random = new Random(seed);
    const { separator, text } = separatorAndTexts(random);
    return JSON.stringify([random.several(0, 3, () => random.several(1, 3, () => text(3))), separator]);
  });
  expect(answersTo(roundTrip, texts, files)).toEqual(texts);
});

test("any text gives rows or a ParseError, with any separator", () => {
  const read = `${FROM_BYTES}
    def answer(text)
      [data, separator] = JSON.parse(text)
      CSV.parse(from(data), from(separator)).type
    rescue error : ParseError
      error.type
    end`;
  const texts = [...fuzzSeeds(3000)].map((seed) => {
    const random = new Random(seed);
    const { separator, text } = separatorAndTexts(random);
    return JSON.stringify([random.oneIn(2) ? text(8) : [...text(3), 34, ...text(1), 34, ...text(2)], separator]);
  });
  const answers = answersTo(read, texts, files);
  for (const type of ["List", "ParseError"]) {
    expect(answers.filter((answer) => answer === type).length).toBeGreaterThanOrEqual(leastCount(0.2, texts.length));
  }
});

test("CSV.parse agrees with the csv-parse library, in its rows and in what it refuses", () => {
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
  const utf16 = Buffer.from("\ufeff1", "utf16le");
  const { stderr } = runMyst(`${format}.parse(File.read("utf16"))`, { files: { utf16 } });
  expect(stderr).toContain(`Invalid ${format} at line 1, column 1: the text is UTF-16; save it as UTF-8`);
});
