// Whatever parses can be formatted: the tree is the same, every comment stays by its tokens, and a second run changes
// nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { condense } from "../../../interpreter/formatter/condense.js";
import { Cursor } from "../../../interpreter/formatter/cursor.js";
import { type Doc, render } from "../../../interpreter/formatter/doc.js";
import { format } from "../../../interpreter/formatter/format.js";
import { printFile } from "../../../interpreter/formatter/printers/bodies.js";
import { parseWithTokens } from "../../../interpreter/formatter/tokens.js";
import { LATEST_VERSION, type Level, levelOf, RELEASES } from "../../../interpreter/releases.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { appliesTo, readCases } from "../../support/cases.js";
import { generateProgram } from "../../support/generate-program.js";
import { fuzzSeeds, Random } from "../../support/random.js";
import { scatterComments } from "../../support/scatter-comments.js";

const CASES = readCases([join(import.meta.dirname, "../../conformance")]);
/** These may move to the other side of a comment, or be added. */
const MOVABLE = [",", ".", "&."];

/** The tree without its spans, and the tokens and comments in their order. Nothing if the text does not parse. */
function essenceOf(text: string, level: Level) {
  const { tree, tokens, comments, diagnostics, source } = parseWithTokens(new Source("", text), level);
  if (diagnostics.length > 0) return undefined;
  const spans = tokens.starts.map((start, index) => ({ start, end: tokens.ends[index] }));
  const words = [...spans.filter((_, index) => !MOVABLE.includes(tokens.kinds[index])), ...comments]
    .sort((one, other) => one.start - other.start)
    .map(({ start, end }) => source.text.slice(start, end).trimEnd());
  return JSON.stringify({ tree, words }, (key, value) => (key === "start" || key === "end" ? undefined : value));
}

function piecesOf(text: string, level: Level): Doc[] {
  const file = parseWithTokens(new Source("", text), level);
  return [...printFile(new Cursor(file, false), file.tree)];
}

function faultIn(text: string, level: Level) {
  const result = format(text, level);
  if ("errors" in result) return essenceOf(text, level) && result.errors[0].message;
  if (essenceOf(result.text, level) !== essenceOf(text, level)) return "the program has changed";
  const condensed = piecesOf(text, level).map((piece) => render(condense(piece)));
  if (condensed.join("") !== render(piecesOf(text, level))) return "the short cuts change the layout";
  const again = result.text === text ? result : format(result.text, level);
  return "text" in again && again.text === result.text ? undefined : "a second run changes it";
}

test("generated programs, with comments between any two tokens", () => {
  for (const seed of fuzzSeeds(300)) {
    const random = new Random(seed);
    const level = levelOf((random.oneIn(2) ? random.pick(RELEASES) : RELEASES[RELEASES.length - 1]).version);
    const program = scatterComments(random, generateProgram(random, level, 5), level, random.pick([0, 15, 60]));
    const text = random.oneIn(8) ? program.replaceAll("\n", "\r\n") : program;
    expect(faultIn(text, level), `seed ${seed} on ${level.version}:\n${text}`).toBeUndefined();
  }
});

test("the examples of the style, with a comment in each gap in turn", () => {
  const level = levelOf(LATEST_VERSION);
  const examples = readFileSync(join(import.meta.dirname, "style.txt"), "utf8").split(/^(?:===.*|---)\n/m);
  const texts = examples.flatMap((example) =>
    parseWithTokens(new Source("", example), level).tokens.ends.flatMap((end) =>
      [" # after\n", "\n# above\n"].map((comment) => example.slice(0, end) + comment + example.slice(end)),
    ),
  );
  const programs = texts.filter((text) => essenceOf(text, level));
  expect(programs.length).toBeGreaterThan(1000);
  expect(programs.filter((text) => faultIn(text, level))).toEqual([]);
});

test("every conformance case, on the last release that it is for", () => {
  const faults = CASES.flatMap((testCase) => {
    const release = RELEASES.findLast(({ version }) => appliesTo(testCase, version));
    const programs = Object.entries(testCase.files).filter(([path]) => path.endsWith(".mt"));
    const found = release ? programs.map(([, text]) => faultIn(text, levelOf(release.version))) : [];
    return found.filter(Boolean).map((fault) => `${testCase.name}: ${fault}`);
  });
  expect(CASES.length).toBeGreaterThan(1000);
  expect(faults).toEqual([]);
});
