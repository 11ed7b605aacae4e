// Renames every name that the service will rename in a conformance case, which must then print what it did before.
import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../../../interpreter/releases.js";
import { applyEdits, rename } from "../../../../interpreter/tools/service/index.js";
import { appliesTo, readCases } from "../../../support/cases.js";
import { runMyst } from "../../../support/myst.js";
import { nameOf, open } from "../../../support/service.js";

/** Output may show a name, so the mark is taken out of it again. */
const MARK = "Zq9";
const NAME = /\b[A-Za-z_]\w*[?!]?/g;

const cases = readCases([join(import.meta.dirname, "../../../conformance")]).filter(
  (one) =>
    appliesTo(one, LATEST_VERSION) &&
    one.args.join() === "main.mt" &&
    one.expected.status === 0 &&
    Object.keys(one.files).every((name) => name.endsWith(".mt")) &&
    // These depend on names as text, or take long.
    !/\b(?:Process|Task|HTTP|TCP\w+|sleep|\d{6,}|\d+_000)\b|\.(?:trace|message|methods|inspect\.\w+)\b/.test(
      one.files["main.mt"],
    ),
);

function renameAll(original) {
  let files = original;
  let count = 0;
  for (const name of Object.keys(files)) {
    const wordCount = files[name].match(NAME)?.length ?? 0;
    for (let position = 0; position < wordCount; position++) {
      const { 0: word, index } = [...files[name].matchAll(NAME)][position];
      if (word.includes(MARK)) continue;
      const [workspace, file] = open({ [name]: files[name], ...files });
      const result = rename(workspace, file, index, word.replace(/[?!]?$/, `${MARK}$&`));
      if ("refusal" in result) continue;
      count++;
      const edited = result.map(({ source, edits }) => [nameOf(source), applyEdits(source.text, edits)]);
      files = { ...files, ...Object.fromEntries(edited) };
    }
  }
  return { files, count };
}

test("a program does the same after its names have been changed", () => {
  let renames = 0;
  for (const { name, files: original, stdin, env } of cases) {
    const { files, count } = renameAll(original);
    if (count === 0) continue;
    renames += count;
    const [before, after] = [original, files].map((files) => runMyst(files["main.mt"], { files, stdin, env }));
    const problem = `${name}:\n${files["main.mt"]}\n${after.stderr}`;
    expect.soft([after.status, after.stdout.replaceAll(MARK, "")], problem).toEqual([before.status, before.stdout]);
  }
  expect(renames).toBeGreaterThan(cases.length);
});
