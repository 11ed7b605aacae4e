import { printExpression, printHead, printParameter, printPath } from "../../syntax/reprint.js";
import type { Source } from "../../syntax/source.js";
import type { AnyNode, Body, Def, ModuleDef, Span, TypeDef } from "../../syntax/tree.js";
import { walk, withoutParentheses } from "../../syntax/walk.js";
import {
  type ConstantDoc,
  type ContainerDoc,
  type DocText,
  emptyContainer,
  type Location,
  type Named,
} from "./model.js";

/** Adds what a body defines to its container. It looks into conditionals and loops, but not functions or values. */
export function collectDefinitions(container: ContainerDoc, body: Body, source: Source): void {
  const docs = new Map<AnyNode, DocText>();
  const addConstant = (node: AnyNode, name: string, details: Pick<ConstantDoc, "value" | "protocolHeads">): void => {
    const location = locate(node, source);
    container.constants.set(name, { ...nameIn(container, ".", name), ...details, doc: docs.get(node), location });
  };

  walk(body, (node) => {
    switch (node.kind) {
      case "Documented":
        docs.set(withoutParentheses(node.value), { text: node.text, lines: node.lines });
        return true;
      case "Def":
        addClause(container, node, docs.get(node), source);
        return false;
      case "ModuleDef":
      case "TypeDef":
        addContainer(container, node, docs.get(node), source);
        return false;
      case "Assignment":
        if (node.target.kind !== "Constant") return false;
        addConstant(node, node.target.name, { value: printExpression(node.value, source), protocolHeads: undefined });
        return false;
      case "ProtocolDef": {
        const protocolHeads = node.heads.map((head) => printHead(head, source));
        addConstant(node, node.name.text, { value: printExpression(node, source), protocolHeads });
        return false;
      }
      case "Mixin":
        addOnce(
          node.keyword === "include" ? container.includes : container.extends,
          printExpression(node.value, source),
        );
        return true;
      case "Implements":
        for (const path of node.protocols) addOnce(container.implements, printPath(path));
        return false;
      default:
        return (
          node.kind !== "Block" &&
          node.kind !== "OpAssignment" &&
          node.kind !== "MatchAssignment" &&
          node.kind !== "Struct"
        );
    }
  });
}

function addContainer(outer: ContainerDoc, node: ModuleDef | TypeDef, doc: DocText | undefined, source: Source): void {
  const isType = node.kind === "TypeDef";
  const siblings = isType ? outer.types : outer.modules;
  const name = node.name.text;
  const container = siblings.get(name) ?? emptyContainer(isType ? "type" : "module", nameIn(outer, ".", name));
  siblings.set(name, container);
  container.doc ??= doc;
  container.locations.push(locate(node, source));
  if (isType && node.supertype) {
    const { supertype } = node;
    container.supertype ??= supertype.kind === "Path" ? printPath(supertype) : printExpression(supertype.value, source);
  }
  collectDefinitions(container, node.body, source);
}

function addClause(container: ContainerDoc, def: Def, doc: DocText | undefined, source: Source): void {
  const name = def.name.text;
  const isOnInstances = container.kind === "type" && !def.isStatic;
  const onInstances = name === "initialize" ? container.initializers : container.instanceMethods;
  const methods = isOnInstances ? onInstances : container.methods;
  const separator = isOnInstances ? "#" : ".";
  const method = methods.get(name) ?? { ...nameIn(container, separator, name), separator, clauses: [] };
  methods.set(name, method);
  const splatIndex = def.parameters.findIndex((parameter) => parameter.isSplat);
  method.clauses.push({
    head: printHead(def, source),
    parameters: def.parameters.map((parameter) => printParameter(parameter, source)),
    splatIndex: splatIndex < 0 ? undefined : splatIndex,
    blockParameter: def.blockParameter?.variable.name,
    doc,
    location: locate(def, source),
  });
}

function nameIn(container: ContainerDoc, separator: string, name: string): Named {
  return { name, fullName: container.kind === "root" ? name : container.fullName + separator + name };
}

function locate({ start, end }: Span, source: Source): Location {
  return { file: source.path, line: source.lineAt(start), endLine: source.lineAt(end) };
}

function addOnce(list: string[], item: string): void {
  if (!list.includes(item)) list.push(item);
}
