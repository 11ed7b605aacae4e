// Parses a text, and keeps its tokens beside the tree.
import type { Level } from "../releases.js";
import { type ParseResult, parse } from "../syntax/parse.js";
import type { Source } from "../syntax/source.js";
import type { TokenKind } from "../syntax/tokens.js";

/** Three lists with an entry for each token. Line feeds and `;` are left out, since the layout decides on those. */
export interface Tokens {
  readonly kinds: readonly TokenKind[];
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

export interface ParsedFile extends ParseResult {
  readonly source: Source;
  readonly level: Level;
  readonly tokens: Tokens;
}

export function parseWithTokens(source: Source, level: Level): ParsedFile {
  const kinds: TokenKind[] = [];
  const starts: number[] = [];
  const ends: number[] = [];
  const onToken = (kind: TokenKind, start: number, end: number): void => {
    if (kind === ";") return;
    kinds.push(kind);
    starts.push(start);
    ends.push(end);
  };
  return { ...parse(source, level, { onToken }), source, level, tokens: { kinds, starts, ends } };
}
