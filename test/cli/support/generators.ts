// Inputs for the property and fuzz tests. FUZZ_RUNS and FUZZ_SEED turn a quick run into a long one.
import fc from "fast-check";

export const fuzzSettings = (quickRuns: number) => ({
  numRuns: Number(process.env.FUZZ_RUNS ?? quickRuns),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});

export const RELEASE_NAMES = ["v0.5.0", "v0.6.1", "v0.6.2", "v0.6.10", "v0.10.0", "v0.60.0", "v1.0.0"];
export const OTHER_NAMES = [
  "beta-5",
  "v0.7.0-rc1",
  "v0.6.3+local",
  "0.6.2",
  "v0.6",
  "v00.9.0",
  "v9.9.9.9",
  "x",
  "latest",
];

const number = fc.constantFrom("0", "0.5", "0.6", "0.6.1", "0.6.2", "0.6.3", "0.10", "0.7.0", "1", "9", "00.9", "0.6.");
const spelled = fc.tuple(fc.constantFrom("", "", "v", "V", "myst-", "myst-v"), number).map((parts) => parts.join(""));
const range = fc.constantFrom(
  "~0.6.1",
  "^0.5",
  ">=0.5 <0.7",
  "0.6.x",
  "*",
  "0.5 || 1",
  "0.5 - 0.6",
  ">=foo",
  ">0.7.0-a",
  "<0",
  ">",
);
const odd = fc.constantFrom(
  "../versions/v0.6.2",
  "v0.6.2/",
  "$(id)",
  "`id`",
  "-v",
  ".",
  "v*/",
  "0.6.2+x",
  "é",
  "ref:main",
);

export const request = fc.oneof(
  { weight: 8, arbitrary: spelled },
  { weight: 5, arbitrary: fc.constantFrom(...RELEASE_NAMES, ...OTHER_NAMES, "latest", "system") },
  { weight: 1, arbitrary: range },
  { weight: 2, arbitrary: odd },
);

const blank = fc.constantFrom("", "", " ", "\t", "  \t ");
const filler = fc.constantFrom("", "   ", "# a comment", "#0.5.0", "# 上 é 😀", '""');

const encodings: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

/** A line as people save it: among comments and blank lines, with any line ending and encoding. */
export const savedAround = (line: string) =>
  fc
    .record({
      before: fc.array(filler, { maxLength: 2 }),
      indent: blank,
      trailer: fc.oneof(blank, fc.constant(" # why")),
      ending: fc.constantFrom("\n", "\n", "\r\n", "\r"),
      isEnded: fc.boolean(),
      encode: fc.constantFrom(...encodings),
    })
    .map(({ before, indent, trailer, ending, isEnded, encode }) =>
      encode([...before, `${indent}${line}${trailer}`].join(ending) + (isEnded ? ending : "")),
    );

const pinned = fc.oneof(
  { weight: 8, arbitrary: request },
  spelled.map((version) => `prefix:${version}`),
);

export const pinFile = fc
  .tuple(fc.oneof({ weight: 6, arbitrary: pinned }, fc.constant("")), fc.constantFrom("", "", '"', "'"))
  .chain(([text, quote]) => savedAround(`${quote}${text}${quote}`));

export const toolVersionsFile = fc
  .tuple(fc.constantFrom("myst", "myst", "ruby 3.1\nmyst", "mystery"), fc.array(pinned, { maxLength: 3 }))
  .chain(([tool, requests]) => savedAround([tool, ...requests].join(" ")));

const awkwardByte = fc.oneof(fc.nat(255), fc.constantFrom(0, 9, 10, 13, 32, 34, 35, 39, 47, 92, 0x81, 0xfe, 0xff));

/** Valid input with a few bytes inserted, removed or replaced. */
export const mutated = (valid: fc.Arbitrary<Buffer>) =>
  fc
    .tuple(
      valid,
      fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(awkwardByte, { maxLength: 3 })), { minLength: 1, maxLength: 4 }),
    )
    .map(([bytes, edits]) => {
      const result = [...bytes];
      for (const [place, removed, inserted] of edits) result.splice(place % (result.length + 1), removed, ...inserted);
      return Buffer.from(result);
    });
