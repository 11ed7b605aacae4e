import type { Expression } from "../tree.js";
import type { Name, Node, Path, Span } from "./basics.js";
import type { Pin } from "./operations.js";

export interface NilLiteral extends Node<"Nil"> {}

export interface BooleanLiteral extends Node<"Boolean"> {
  readonly value: boolean;
}

/** `digits` is the spelling without its `_`, as for a Float. It may start with `0x`, `0b` or `0o`. */
export interface IntegerLiteral extends Node<"Integer"> {
  readonly digits: string;
}

export interface FloatLiteral extends Node<"Float"> {
  readonly digits: string;
}

/** `value` has its escapes resolved. Strings that touch are one literal. */
export interface StringLiteral extends Node<"String"> {
  readonly value: string;
}

/** `<(expression)>` in a String or regex; the expression is missing in `<()>`. */
export interface Insertion extends Node<"Insertion"> {
  readonly value: Expression | undefined;
}

/** Empty text pieces are left out. */
export interface InterpolatedString extends Node<"InterpolatedString"> {
  readonly parts: readonly (StringLiteral | Insertion)[];
}

export interface SymbolLiteral extends Node<"Symbol"> {
  readonly value: string;
}

export interface RegexLiteral extends Node<"Regex"> {
  /** A text piece is regex source as written, but with `\<` as `<`. */
  readonly parts: readonly (StringLiteral | Insertion)[];
  readonly flags: string;
  /** The named groups written in the literal. */
  readonly groups: readonly Name[];
}

export interface DateLiteral extends Node<"Date"> {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeLiteral extends Node<"Time"> {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** Seconds east of UTC, if the literal has a zone. */
  readonly offset: number | undefined;
}

/** `-6.125 Inches`. `digits` has the sign and no `_`. */
export interface DecimalLiteral extends Node<"Decimal"> {
  readonly digits: string;
  readonly type: Path;
}

export interface ListLiteral extends Node<"List"> {
  readonly elements: readonly Expression[];
}

/** The key of `name:` is a Symbol. */
export type MapKey = SymbolLiteral | Pin | StringLiteral | InterpolatedString;

/** For a short key, as in `{name}`, the key and the value have the same span. */
export interface MapEntry extends Span {
  readonly key: MapKey;
  readonly value: Expression;
}

export interface MapLiteral extends Node<"Map"> {
  readonly entries: readonly MapEntry[];
}

export interface MagicConstant extends Node<"MagicConstant"> {
  readonly name: "__FILE__" | "__LINE__" | "__DIR__";
}

export type Literal =
  | NilLiteral
  | BooleanLiteral
  | IntegerLiteral
  | FloatLiteral
  | StringLiteral
  | InterpolatedString
  | SymbolLiteral
  | DateLiteral
  | TimeLiteral
  | DecimalLiteral;
