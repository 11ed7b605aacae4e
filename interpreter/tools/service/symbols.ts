import type { DefinitionKind } from "../../analysis/model/definition.js";
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { WrittenDefinition } from "../../analysis/model/written-definition.js";
import type { Span } from "../../syntax/tree.js";
import { bestMatches } from "./matching.js";
import type { Location, Workspace } from "./workspace.js";

const MOST_WORKSPACE_SYMBOLS = 500;

/** The span is that of the whole definition. */
export interface SymbolEntry extends Location {
  readonly name: string;
  readonly kind: DefinitionKind | "method";
  readonly nameSpan: Span;
  readonly head: string;
  /** The path of the type or module that has it, or "". */
  readonly owner: string;
  readonly children: SymbolEntry[];
}

function entryFor({ name, kind, node, nameNode, head, owner, side, file }: WrittenDefinition): SymbolEntry {
  return {
    source: file.source,
    start: node.start,
    end: node.end,
    name,
    kind: kind === "function" && side === "instance" ? "method" : kind,
    nameSpan: nameNode,
    head,
    owner,
    children: [],
  };
}

/** A function is listed for each clause, and a variable or field once. */
function listedIn({ definitions }: IndexedFile): WrittenDefinition[] {
  const variables = new Set<string>();
  return definitions.filter(({ kind, owner, name, isGiven }) => {
    if (kind !== "variable" && kind !== "instanceVariable") return !isGiven;
    return !variables.has(`${owner} ${name}`) && variables.add(`${owner} ${name}`);
  });
}

/** Gives the outermost definitions, each with those inside it. */
export function documentSymbols(file: IndexedFile): SymbolEntry[] {
  const outermost: SymbolEntry[] = [];
  const entries = new Map<WrittenDefinition | undefined, SymbolEntry>();
  for (const definition of listedIn(file)) {
    const entry = entryFor(definition);
    entries.set(definition, entry);
    // An instance variable belongs to the type, and not to the method that first assigns it.
    const isInMethod = definition.kind === "instanceVariable" && definition.parent?.kind === "function";
    const parent = isInMethod ? definition.parent?.parent : definition.parent;
    (entries.get(parent)?.children ?? outermost).push(entry);
  }
  return outermost;
}

export function workspaceSymbols(workspace: Workspace, query: string): SymbolEntry[] {
  const files = [...workspace.checker.model.files.values()].filter(({ path }) => workspace.originOf(path) === "own");
  const definitions = files.flatMap(listedIn).filter(({ kind }) => kind !== "variable" && kind !== "instanceVariable");
  return bestMatches(query, definitions, ({ name }) => name)
    .slice(0, MOST_WORKSPACE_SYMBOLS)
    .map(entryFor);
}
