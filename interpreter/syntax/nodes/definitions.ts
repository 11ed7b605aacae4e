// Modules, types, and what stands in their bodies.

import type { Expression } from "../tree.js";
import type { Body, Name, Node, Path } from "./basics.js";
import type { Signature } from "./functions.js";
import type { MapEntry } from "./literals.js";
import type { Pin } from "./operations.js";

export interface ModuleDef extends Node<"ModuleDef"> {
  readonly name: Name;
  readonly body: Body;
}

export interface TypeDef extends Node<"TypeDef"> {
  readonly name: Name;
  readonly supertype: Path | Pin | undefined;
  readonly body: Body;
}

export interface Mixin extends Node<"Mixin"> {
  readonly keyword: "include" | "extend";
  readonly value: Expression;
}

export interface Require extends Node<"Require"> {
  readonly value: Expression;
}

export interface ProtocolHead extends Node<"ProtocolHead">, Signature {
  readonly name: Name;
}

export interface ProtocolDef extends Node<"ProtocolDef"> {
  readonly name: Name;
  readonly heads: readonly ProtocolHead[];
}

export interface Implements extends Node<"Implements"> {
  readonly protocols: readonly Path[];
}

/** `struct {name: value}`. Every key is a Symbol. */
export interface Struct extends Node<"Struct"> {
  readonly entries: readonly MapEntry[];
}

export interface Documented extends Node<"Documented"> {
  readonly header: string;
  /** Each `#|` line, without its marker, one space after that, and trailing blanks. */
  readonly lines: readonly string[];
  /** The lines as `doc` gives them: a paragraph to a line. */
  readonly text: string;
  readonly value: Expression;
}
