import { printExpression, printHead, printParameter, printPath, printTypes } from "../../syntax/reprint.js";
import type { Source } from "../../syntax/source.js";
import type { AnyNode, Name, TypeDef } from "../../syntax/tree.js";
import { arityOf, labelsOf } from "../arity.js";
import type { ClauseShape, Definition, DefinitionKind, DefinitionPlace, Reach, Side } from "./definition.js";
import type { IndexedFile } from "./indexed-file.js";

const LONGEST_VALUE = 60;

/** A definition in a file of the model. */
export class WrittenDefinition implements Definition {
  readonly name: string;
  doc: string | undefined = undefined;
  /** True for a method that a record is given. Its node is made up, and has the place of a field or of the record's name. */
  isGiven = false;
  private knownShape: ClauseShape | undefined = undefined;

  /** `parent` is the type, module, protocol or function in whose text it stands. */
  constructor(
    readonly kind: DefinitionKind,
    readonly nameNode: Name,
    readonly node: AnyNode,
    readonly file: IndexedFile,
    readonly parent: WrittenDefinition | undefined,
    readonly owner: string,
    readonly side: Side,
    readonly reach: Reach,
  ) {
    this.name = nameNode.text;
  }

  get isPrivate(): boolean {
    return this.node.kind === "Def" && this.node.isPrivate;
  }

  get shape(): ClauseShape | undefined {
    const { node } = this;
    if (node.kind !== "Def" && node.kind !== "ProtocolHead") return undefined;
    this.knownShape ??= { ...arityOf(node), labels: labelsOf(node) };
    return this.knownShape;
  }

  get place(): DefinitionPlace {
    return { source: this.file.source, span: this.node, nameSpan: this.nameNode };
  }

  get head(): string {
    const { node, name } = this;
    const { source } = this.file;
    switch (node.kind) {
      case "Def":
        return `${node.isPrivate ? "private " : ""}${printHead(node, source)}`;
      case "ProtocolHead":
        return printHead(node, source);
      case "TypeDef":
        return typeHead(node, source);
      case "ModuleDef":
        return `defmodule ${name}`;
      case "ProtocolDef":
        return `protocol ${name}`;
      case "Declaration":
        return `${name} : ${printTypes(node.restriction)}`;
      case "Assignment": {
        const value = source.text.slice(node.value.start, node.value.end);
        return `${name} = ${value.length > LONGEST_VALUE || value.includes("\n") ? "…" : value}`;
      }
      default:
        return name;
    }
  }
}

function typeHead({ name, fields, supertype }: TypeDef, source: Source): string {
  if (fields) {
    return `defrecord ${name.text}(${fields.parameters.map((field) => printParameter(field, source)).join(", ")})`;
  }
  if (!supertype) return `deftype ${name.text}`;
  return `deftype ${name.text} : ${supertype.kind === "Path" ? printPath(supertype) : printExpression(supertype, source)}`;
}
