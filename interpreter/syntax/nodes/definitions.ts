// Modules, types, and what stands in their bodies.

import type { Expression } from "../tree.js";
import type { Body, Name, Node, Path, Types } from "./basics.js";
import type { Parameter, Signature } from "./functions.js";
import type { MapEntry } from "./literals.js";
import type { InstanceVariable, Pin } from "./operations.js";

export interface ModuleDef extends Node<"ModuleDef"> {
  readonly name: Name;
  readonly body: Body;
}

/** A `deftype`, or with `fields` a `defrecord`. */
export interface TypeDef extends Node<"TypeDef"> {
  readonly name: Name;
  readonly fields: Fields | undefined;
  readonly supertype: Path | Pin | undefined;
  readonly body: Body;
}

/** The fields of a record, with their parentheses. Each is a plain name, perhaps with a restriction and a default. */
export interface Fields extends Node<"Fields"> {
  readonly parameters: readonly Parameter[];
}

/** `@name : Types = default`, in the body of a type. */
export interface Declaration extends Node<"Declaration"> {
  readonly variable: InstanceVariable;
  readonly restriction: Types;
  readonly defaultValue: Expression | undefined;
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
