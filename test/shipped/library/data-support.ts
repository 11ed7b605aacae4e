import { expect } from "vitest";
import type { Random } from "../../support/random.js";
import { type RunOptions, runMyst } from "../../support/shipped.js";

/** No generated text has it. */
const RECORD_END = "\u241e";

/** Runs the Myst function `answer`, which `definitions` defines, on each text, all in one program. */
export function answersTo(
  definitions: string,
  texts: readonly string[],
  otherFiles: RunOptions["files"] = {},
): string[] {
  const source = `${definitions}
    File.read("input.txt").split("${RECORD_END}").each{ |text| print("<(answer(text))>${RECORD_END}") }`;
  const files = { ...otherFiles, "input.txt": texts.join(RECORD_END) };
  const { stdout, stderr } = runMyst(source, { files });
  expect(stderr).toBe("");
  const answers = stdout.split(RECORD_END).slice(0, -1);
  expect(answers).toHaveLength(texts.length);
  return answers;
}

const CHARACTERS = [...'ab 01,;""\\/\n\r\t\0\x1f\x7fé€中😀\u2028\uffff'];

/** Short text, rich in the characters that formats treat specially. */
export const awkwardText = (random: Random): string => random.several(0, 6, () => random.pick(CHARACTERS)).join("");

export const digits = (random: Random, least: number, most: number): string =>
  random.several(least, most, () => random.below(10)).join("");
