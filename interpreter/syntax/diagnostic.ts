import type { Source } from "./source.js";
import type { Span } from "./tree.js";

/** A static error or warning. A "syntax" one is a bad token, and a "parse" one is good tokens in a bad order. */
export interface Diagnostic extends Span {
  readonly severity: "error" | "warning";
  readonly kind: "syntax" | "parse" | "semantic";
  readonly source: Source;
  readonly message: string;
  readonly hint?: string;
  /** Names the kind of problem for tools. A syntax or parse error goes by its `kind`. */
  readonly code?: string;
  /** Ways to mend it, the likeliest first. */
  readonly fixes?: readonly Fix[];
}

/** Puts `text` in place of a span of the diagnostic's source. */
export interface Fix extends Span {
  readonly title: string;
  readonly text: string;
}

/** What is wrong, and what to do about it. */
export interface Problem {
  readonly message: string;
  readonly hint?: string;
}
