// Names, calls, operators and assignments.

import type { Expression } from "../tree.js";
import type { Name, Node, Path, Span } from "./basics.js";
import type { Block } from "./functions.js";
import type { Pattern } from "./patterns.js";

export interface Self extends Node<"Self"> {}

/** A name that is declared, starts with `_`, or is being assigned. Any other bare name is a Call. */
export interface Variable extends Node<"Variable"> {
  readonly name: string;
}

export interface Constant extends Node<"Constant"> {
  readonly name: string;
}

/** `name` has its `@`. */
export interface InstanceVariable extends Node<"InstanceVariable"> {
  readonly name: string;
  /** True for the store that first sets a record's field, which is allowed. No source spells it. */
  readonly setsField?: boolean;
}

/** `name: value` among a call's arguments, after the positional ones. It stands nowhere else. */
export interface NamedArgument extends Node<"NamedArgument"> {
  readonly name: Name;
  readonly value: Expression;
}

/** `**map`, which stands where a NamedArgument can. */
export interface DoubleSplat extends Node<"DoubleSplat"> {
  readonly value: Expression;
}

/** What a call or instantiation passes. A last argument `&f` is the `block`, not one of `args`. */
export interface Arguments {
  /** The parentheses or braces and all that is between them, if they were written. */
  readonly argumentList?: Span;
  readonly args: readonly Expression[];
  readonly block: Block | Capture | undefined;
}

/**
 * `name`, `name(args)`, `receiver.name(args) { }`, and also `A.B`. The dot needs no span: a comment between the
 * receiver and the name stands before the dot if the dot touches the name, and after it otherwise.
 */
export interface Call extends Node<"Call">, Arguments {
  readonly receiver: Expression | undefined;
  readonly name: Name;
  readonly hasParentheses: boolean;
  /** True for `receiver&.name`. */
  readonly isSafe?: boolean;
}

/** `callee(args)`, where the callee is not a name. */
export interface ValueCall extends Node<"ValueCall">, Arguments {
  readonly callee: Expression;
}

export interface Index extends Node<"Index"> {
  readonly receiver: Expression;
  /** The brackets and all that is between them. */
  readonly argumentList?: Span;
  readonly args: readonly Expression[];
}

export interface Instantiation extends Node<"Instantiation">, Arguments {
  readonly type: Path | Pin;
}

/** `&value`. In `&:name` and `&:+`, the value is a Symbol. */
export interface Capture extends Node<"Capture"> {
  readonly value: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";
export type BinaryOperator = ArithmeticOperator | "<" | "<=" | ">" | ">=" | "==" | "!=";
export type LogicalOperator = "&&" | "||";

export interface Binary extends Node<"Binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node<"Logical"> {
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `first..last`, or `first...last`. */
export interface RangeLiteral extends Node<"Range"> {
  readonly first: Expression;
  readonly last: Expression;
  readonly isExclusive: boolean;
}

/** `a | b`, before it has turned out to be a pattern. A tree that still has one also has an error. */
export interface Alternatives extends Node<"Alternatives"> {
  readonly options: Expression[];
}

export interface Unary extends Node<"Unary"> {
  readonly operator: "!" | "-";
  readonly value: Expression;
}

export interface Splat extends Node<"Splat"> {
  readonly value: Expression;
}

/** `<value>` */
export interface Pin extends Node<"Pin"> {
  readonly value: Expression;
}

export interface Parenthesized extends Node<"Parenthesized"> {
  readonly value: Expression;
}

/** `receiver.name` with no arguments or block, which can be assigned. */
export interface Attribute extends Call {
  readonly receiver: Expression;
}

export type AssignmentTarget = Variable | Constant | InstanceVariable | Attribute | Index;

export interface Assignment extends Node<"Assignment"> {
  readonly target: AssignmentTarget;
  readonly value: Expression;
}

/** `target += value`; `operator` is without its `=`. */
export interface OpAssignment extends Node<"OpAssignment"> {
  readonly operator: ArithmeticOperator | LogicalOperator;
  readonly target: AssignmentTarget;
  readonly value: Expression;
}

export interface MatchAssignment extends Node<"MatchAssignment"> {
  readonly operator: "=:" | "=!" | "=";
  readonly pattern: Pattern;
  readonly value: Expression;
}
