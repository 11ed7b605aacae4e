import { expect, test } from "vitest";
import { formatSource, ownSources } from "../../../installers/format-sources.js";

test("the stdlib, the examples and the manual's programs are formatted. `npm run format` does that", () => {
  const paths = ownSources();
  expect(paths).toEqual(expect.arrayContaining(["README.md", "docs/language.md", "examples/calculator.mt"]));
  const untidy = paths.filter((path) => {
    const { text, formatted } = formatSource(path);
    return text !== formatted;
  });
  expect(untidy).toEqual([]);
});
