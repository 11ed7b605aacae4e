// What all nodes are made of.
import type { Expression } from "../tree.js";

/** Offsets into the source text, in UTF-16 units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

/**
 * A name as written, with its `?`, `!` or `=` suffix, or the `@` of an instance variable. A name that is yet to be
 * typed, as in `items.`, is empty and has no width.
 */
export interface Name extends Span {
  readonly text: string;
}

/** `A.B.C` */
export interface Path extends Node<"Path"> {
  readonly names: readonly Name[];
}

/** `A | B.C`, as a restriction or a return type. */
export interface Types extends Node<"Types"> {
  readonly paths: readonly Path[];
  readonly parenthesized: boolean;
}

export interface Body extends Node<"Body"> {
  readonly statements: readonly Expression[];
}
