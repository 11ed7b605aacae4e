import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CONTEXTUAL_KEYWORDS, KEYWORDS } from "../../interpreter/syntax/tokens.js";

const readGrammar = (path: string) =>
  readFileSync(new URL(`../../installers/editors/${path}`, import.meta.url), "utf8");

test("the TextMate grammar has the lexer's keywords", () => {
  const { repository } = JSON.parse(readGrammar("textmate/myst.tmLanguage.json"));
  const wordsOf = (rule: string) =>
    repository[rule].patterns.flatMap(({ match }: { match: string }) => /\(([\w|]+)\)/.exec(match)?.[1].split("|"));
  expect(wordsOf("keywords").sort()).toEqual(KEYWORDS.toSorted());
  expect(wordsOf("contextualKeywords").sort()).toEqual(CONTEXTUAL_KEYWORDS.toSorted());
});

test.each([
  ["numbers", "1e6 2.5e-3 0xf_F 0b101 0o755 1..5 0bar", "1e6 2.5e-3 0xf_F 0b101 0o755 1 5 0"],
  ["operators", "a..b a...b a ** b; a **= b; a&.b", ".. ... ** **= &."],
  ["symbols", "f(&:+, &:name, pad: 1)", ":+ :name pad:"],
  ["escape", "\\u{1F600}a \\u00e9a \\x89a \\user", "\\u{1F600} \\u00e9 \\x89 \\u"],
  ["contextualKeywords", "private def f\nprivate = 1\ndefrecord P(x)\ndefrecord(1)", "private defrecord P"],
])("the TextMate rule %s finds its tokens", (name, text, tokens) => {
  const rule = JSON.parse(readGrammar("textmate/myst.tmLanguage.json")).repository[name];
  const pattern = (rule.patterns ?? [rule]).flatMap(({ match }) => match ?? []).join("|");
  expect(
    text
      .match(new RegExp(pattern, "gm"))
      ?.map((token) => token.trim())
      .join(" "),
  ).toBe(tokens);
});

test("the Vim syntax file has the lexer's keywords", () => {
  const vim = readGrammar("vim/syntax/myst.vim");
  const keywordLines = [...vim.matchAll(/^syntax keyword (?!mystTodo)\w+ (.*?)( nextgroup=.*)?$/gm)];
  expect(keywordLines.flatMap((line) => line[1].split(" ")).sort()).toEqual(KEYWORDS.toSorted());
  const contextualLines = [...vim.matchAll(/^syntax match mystContextual (.*)/gm)];
  expect(contextualLines.flatMap((line) => line[1].split("\\ze")[0].match(/[a-z]{4,}/g)).sort()).toEqual(
    CONTEXTUAL_KEYWORDS.toSorted(),
  );
});
