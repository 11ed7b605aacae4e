import type { Expression } from "../tree.js";
import type { Body, Node, Span } from "./basics.js";

export interface Arm extends Node<"Arm"> {
  readonly keyword: "when" | "unless";
  readonly condition: Expression;
  readonly body: Body;
}

export interface Conditional extends Node<"Conditional"> {
  readonly arms: readonly Arm[];
  readonly elseKeyword?: Span;
  readonly otherwise: Body | undefined;
}

/** `statement when condition` */
export interface SuffixConditional extends Node<"SuffixConditional"> {
  readonly statement: Expression;
  readonly keyword: "when" | "unless";
  readonly condition: Expression;
}

export interface Loop extends Node<"Loop"> {
  readonly keyword: "while" | "until";
  readonly condition: Expression;
  readonly body: Body;
}

export interface Jump extends Node<"Jump"> {
  readonly keyword: "return" | "break" | "next";
  readonly value: Expression | undefined;
}

export interface Raise extends Node<"Raise"> {
  readonly value: Expression;
}
