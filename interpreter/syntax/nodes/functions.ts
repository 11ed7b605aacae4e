import type { Expression } from "../tree.js";
import type { Body, Name, Node, Span, Types } from "./basics.js";
import type { Variable } from "./operations.js";
import type { Pattern } from "./patterns.js";

/** `name`, `pattern` (so also `@x`) or `pattern =: name`, then `: Types` and `= default`. `*name` is a splat. */
export interface Parameter extends Node<"Parameter"> {
  readonly pattern: Pattern | undefined;
  readonly variable: Variable | undefined;
  readonly isSplat: boolean;
  /** True for `**name`, which takes the named arguments that no other parameter does. */
  readonly isDoubleSplat?: boolean;
  readonly restriction: Types | undefined;
  readonly defaultValue: Expression | undefined;
}

/** `&name`, or with a shape `&name(a, b)`. */
export interface BlockParameter extends Node<"BlockParameter"> {
  readonly variable: Variable;
  readonly shape: readonly Name[] | undefined;
}

export interface Signature {
  /** The parentheses or bars and all that is between them, if they were written. */
  readonly parameterList?: Span;
  readonly parameters: readonly Parameter[];
  readonly blockParameter: BlockParameter | undefined;
  readonly returnType: Types | undefined;
}

/** `when condition` or `unless condition`, after the head of a clause. */
export interface Guard extends Node<"Guard"> {
  readonly keyword: "when" | "unless";
  readonly condition: Expression;
}

export interface Rescue extends Node<"Rescue"> {
  readonly parameter: Parameter | undefined;
  readonly cause: Variable | undefined;
  readonly guard: Guard | undefined;
  readonly body: Body;
}

/** What a `def`, a block and a clause of `fn` or `match` have in common. */
export interface Callable extends Signature, Span {
  readonly guard: Guard | undefined;
  readonly body: Body;
  readonly rescues: readonly Rescue[];
  readonly ensureKeyword?: Span;
  readonly ensure: Body | undefined;
}

export interface Def extends Node<"Def">, Callable {
  readonly isStatic: boolean;
  /** If this is true, the node starts at the word `private`. */
  readonly isPrivate: boolean;
  readonly name: Name;
}

/** A block, or one clause of a `fn` or `match`. A clause starts at its `->`. */
export interface Block extends Node<"Block">, Callable {
  readonly style: "braces" | "do";
  /** The `{` or `do`, which a half-typed clause may lack. */
  readonly opener?: Span;
}

export interface Fn extends Node<"Fn"> {
  readonly clauses: readonly Block[];
}

export interface Match extends Node<"Match"> {
  readonly subjects: readonly Expression[];
  readonly clauses: readonly Block[];
}
