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

test("the Vim syntax file has the lexer's keywords", () => {
  const vim = readGrammar("vim/syntax/myst.vim");
  const keywordLines = [...vim.matchAll(/^syntax keyword (?!mystTodo)\w+ (.*?)( nextgroup=.*)?$/gm)];
  expect(keywordLines.flatMap((line) => line[1].split(" ")).sort()).toEqual(KEYWORDS.toSorted());
  const contextualLines = [...vim.matchAll(/^syntax match mystContextual (.*)/gm)];
  expect(contextualLines.flatMap((line) => line[1].match(/[a-z]{4,}/g)).sort()).toEqual(CONTEXTUAL_KEYWORDS.toSorted());
});
