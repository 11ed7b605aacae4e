// Joins a regex literal with what is inserted into it, so that each backreference keeps the group that it was written for.
import { type RegexToken, regexTokens, replaceTokens } from "../../regex-syntax.js";

/** A literal arrives as one text. These mark the insertions in it, since no valid regex has either escape. */
const START = "\\<";
const END = "\\>";

const BACKREFERENCE = /^\\[1-9]/;
const DIGIT_AFTER_MARKS = /(?:\\[<>])+\d/y;

export const markInsertion = (source: string): string => START + source + END;

/** Returns, for each token, the numbers in the whole regex of the groups of its own piece. */
function groupNumbers(tokens: RegexToken[]): Map<RegexToken, number[]> {
  const numbers = new Map<RegexToken, number[]>();
  const literal: number[] = [];
  let piece = literal;
  let count = 0;
  for (const token of tokens) {
    if (token.text === START) piece = [];
    else if (token.text === END) piece = literal;
    else if (token.kind === "group") piece.push(++count);
    numbers.set(token, piece);
  }
  return numbers;
}

/** Returns the source without its marks, and with its backreferences numbered for the whole. */
export function resolveInsertions(marked: string): string {
  const tokens = regexTokens(marked);
  const numbers = groupNumbers(tokens);
  return replaceTokens(marked, tokens, (token) => {
    const { text, index } = token;
    if (text === START || text === END) return "";
    if (!BACKREFERENCE.test(text)) return text;
    const written = Number(text.slice(1));
    const reference = `\\${numbers.get(token)?.[written - 1] ?? written}`;
    // An inserted digit must not lengthen the number.
    DIGIT_AFTER_MARKS.lastIndex = index + text.length;
    return DIGIT_AFTER_MARKS.test(marked) ? `(?:${reference})` : reference;
  });
}
