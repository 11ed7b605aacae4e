// In a pattern, a Variable or InstanceVariable binds; a Constant, Path or Pin is evaluated at each attempt.

import type { Expression } from "../tree.js";
import type { Node, Path, Span } from "./basics.js";
import type { Literal, MagicConstant, MapKey, RegexLiteral } from "./literals.js";
import type { Attribute, Constant, Index, InstanceVariable, Pin, Unary, Variable } from "./operations.js";

/** Matches an equal value. A Unary is `-` before a number. */
export interface LiteralPattern extends Node<"LiteralPattern"> {
  readonly value: Literal | MagicConstant | Unary;
}

export interface SplatPattern extends Node<"SplatPattern"> {
  readonly pattern: Pattern;
}

/** Has at most one SplatPattern. */
export interface ListPattern extends Node<"ListPattern"> {
  readonly elements: readonly (Pattern | SplatPattern)[];
}

export interface PatternEntry extends Span {
  readonly key: MapKey;
  readonly pattern: Pattern;
}

export interface MapPattern extends Node<"MapPattern"> {
  readonly entries: readonly PatternEntry[];
}

/** `Car{doors: 4}`. Every key is a Symbol. */
export interface LayoutPattern extends Node<"LayoutPattern"> {
  readonly type: Path;
  readonly entries: readonly PatternEntry[];
}

/** `pattern =: name`, inside another pattern. */
export interface NamedPattern extends Node<"NamedPattern"> {
  readonly pattern: Pattern;
  readonly variable: Variable;
}

/** `a | b`. Every option binds the same variables, apart from those that start with `_`. */
export interface AlternativesPattern extends Node<"AlternativesPattern"> {
  readonly options: readonly Pattern[];
}

export type RangeEnd = LiteralPattern | Constant | Path | Pin;

export interface RangePattern extends Node<"RangePattern"> {
  readonly first: RangeEnd;
  readonly last: RangeEnd;
  readonly isExclusive: boolean;
}

export interface SetterPattern extends Node<"SetterPattern"> {
  readonly target: Attribute | Index;
}

export interface ParenthesizedPattern extends Node<"ParenthesizedPattern"> {
  readonly pattern: Pattern;
}

/** An expression that is allowed as a pattern but matches nothing, such as `self`. It is never evaluated. */
export interface UnmatchablePattern extends Node<"UnmatchablePattern"> {
  readonly value: Expression;
}

export type Pattern =
  | Variable
  | InstanceVariable
  | Constant
  | Path
  | Pin
  | RegexLiteral
  | LiteralPattern
  | ListPattern
  | MapPattern
  | LayoutPattern
  | NamedPattern
  | AlternativesPattern
  | RangePattern
  | SetterPattern
  | ParenthesizedPattern
  | UnmatchablePattern;
