// The syntax tree. It keeps what was written; only the compiler desugars, and analysis writes side tables.
//
// A keyword or bracket that does not start or end a node has a span of its own, such as `elseKeyword`, so that a
// formatter can tell on which side of it a comment stands. Nodes that the compiler makes up leave those spans out.

import type { Body, Node, Path, Span, Types } from "./nodes/basics.js";
import type { Arm, Conditional, Jump, Loop, Raise, SuffixConditional } from "./nodes/control-flow.js";
import type {
  Declaration,
  Documented,
  Fields,
  Implements,
  Mixin,
  ModuleDef,
  ProtocolDef,
  ProtocolHead,
  Require,
  Struct,
  TypeDef,
} from "./nodes/definitions.js";
import type { Block, BlockParameter, Def, Fn, Guard, Match, Parameter, Rescue } from "./nodes/functions.js";
import type {
  Insertion,
  ListLiteral,
  Literal,
  MagicConstant,
  MapEntry,
  MapLiteral,
  RegexLiteral,
} from "./nodes/literals.js";
import type {
  Alternatives,
  Assignment,
  Binary,
  Call,
  Capture,
  Constant,
  DoubleSplat,
  Index,
  InstanceVariable,
  Instantiation,
  Logical,
  MatchAssignment,
  NamedArgument,
  OpAssignment,
  Parenthesized,
  Pin,
  RangeLiteral,
  Self,
  Splat,
  Unary,
  ValueCall,
  Variable,
} from "./nodes/operations.js";
import type { Pattern, SplatPattern } from "./nodes/patterns.js";

export type * from "./nodes/basics.js";
export type * from "./nodes/control-flow.js";
export type * from "./nodes/definitions.js";
export type * from "./nodes/functions.js";
export type * from "./nodes/literals.js";
export type * from "./nodes/operations.js";
export type * from "./nodes/patterns.js";

/**
 * Stands where the parser found no expression. A tree that has one also has an error, and never runs. Inside a
 * half-typed expression it has no width, and follows the last token that was read. As a whole statement or condition it
 * covers the text that was skipped.
 */
export interface Missing extends Node<"Missing"> {
  /** What was written, if it is a layout such as `Car{doors: 4}` that is not part of a pattern. */
  readonly layout?: { readonly type: Path; readonly entries: readonly MapEntry[] };
}

export type Expression =
  | Literal
  | RegexLiteral
  | ListLiteral
  | MapLiteral
  | MagicConstant
  | Self
  | Variable
  | Constant
  | InstanceVariable
  | Call
  | ValueCall
  | Index
  | Instantiation
  | Capture
  | NamedArgument
  | DoubleSplat
  | RangeLiteral
  | Alternatives
  | Binary
  | Logical
  | Unary
  | Splat
  | Pin
  | Parenthesized
  | Assignment
  | OpAssignment
  | MatchAssignment
  | Def
  | Fn
  | Match
  | Conditional
  | SuffixConditional
  | Loop
  | Jump
  | Raise
  | ModuleDef
  | TypeDef
  | Mixin
  | Require
  | ProtocolDef
  | Implements
  | Struct
  | Declaration
  | Documented
  | Missing;

/** Any node of the tree. */
export type AnyNode =
  | Expression
  | Pattern
  | SplatPattern
  | Body
  | Types
  | Insertion
  | Parameter
  | BlockParameter
  | Guard
  | Fields
  | Rescue
  | Block
  | Arm
  | ProtocolHead;

/** Comments stand beside the tree, doc comments included. `text` runs from the `#` to before the line feed. */
export interface Comment extends Span {
  readonly text: string;
}
