// Which regexes are valid, for the parser and the natives alike. The syntax is Node 20's, whichever Node runs it.

/** An escape, a bracket, the start of a capturing group with its name, or the start of a group with flags. */
const TOKEN = /\\[1-9]\d*|\\.|[[\]]|\((?!\?)|\(\?<(?![=!])(?:((?:[^<>[\]\\]|\\u)*)>)?|\(\?[ims-]/gs;
const UNICODE_ESCAPE = /\\u([\da-fA-F]{4})|\\u\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}/g;

export interface RegexToken {
  readonly kind: "escape" | "group" | "flags";
  readonly text: string;
  readonly index: number;
  /** A group's name, with its escapes read. */
  readonly name?: string;
}

const readEscapes = (name: string): string =>
  name.replace(UNICODE_ESCAPE, (_, short?: string, long?: string) =>
    String.fromCodePoint(Number.parseInt((short ?? long) as string, 16)),
  );

/** Returns the escapes, and the starts of the groups that capture or have flags. The source need not be valid. */
export function regexTokens(source: string): RegexToken[] {
  const tokens: RegexToken[] = [];
  let isInClass = false;
  for (const { 0: text, 1: name, index } of source.matchAll(TOKEN)) {
    if (text[0] === "\\") tokens.push({ kind: "escape", text, index });
    else if (text[0] !== "(") isInClass = text === "[";
    else if (isInClass) continue;
    else if (text === "(" || text[2] === "<")
      tokens.push({ kind: "group", text, index, name: name && readEscapes(name) });
    else tokens.push({ kind: "flags", text, index });
  }
  return tokens;
}

/** Returns the source with each of these tokens replaced. */
export function replaceTokens(
  source: string,
  tokens: RegexToken[],
  replacement: (token: RegexToken) => string,
): string {
  let result = "";
  let copiedTo = 0;
  for (const token of tokens) {
    result += source.slice(copiedTo, token.index) + replacement(token);
    copiedTo = token.index + token.text.length;
  }
  return result + source.slice(copiedTo);
}

/** Finds what only later Nodes accept, and words it as Node 20 does. */
function whyTooNew(source: string): string | undefined {
  const names = new Set<string>();
  for (const { kind, name } of regexTokens(source)) {
    if (kind === "flags") return "invalid group";
    if (name === undefined) continue;
    if (names.has(name)) return "duplicate capture group name";
    names.add(name);
  }
  return undefined;
}

/** Returns the reason why a regex is not valid, if it is not. V8 compiles it for each of the `subjects`. */
export function whyInvalidRegex(source: string, flags = "", subjects: readonly string[] = []): string | undefined {
  const tooNew = whyTooNew(source);
  if (tooNew !== undefined) return tooNew;
  try {
    const regex = new RegExp(source, `${flags}u`);
    for (const subject of subjects) regex.test(subject);
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // V8's message repeats the whole regex before the reason.
    const reason = error.message.slice(error.message.lastIndexOf(": ") + 2).toLowerCase();
    // These are the words for `[\1]` before and after Node 24.
    return reason === "invalid class escape" ? "invalid decimal escape" : reason;
  }
}
