import type { Source } from "./source.js";
import type { Span } from "./tree.js";

/** A static error or warning. A "syntax" one is a bad token, and a "parse" one is good tokens in a bad order. */
export interface Diagnostic extends Span {
  readonly severity: "error" | "warning";
  readonly kind: "syntax" | "parse" | "semantic";
  readonly source: Source;
  readonly message: string;
  readonly hint?: string;
}

/** What is wrong, and what to do about it. */
export interface Problem {
  readonly message: string;
  readonly hint?: string;
}
