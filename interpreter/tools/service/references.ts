import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { linkMentions, sameAs } from "./names/linked-mentions.js";
import { isAssigned } from "./names/meaning.js";
import { type Mention, mentionAt, mentionsOf, stemOf } from "./names/mentions.js";
import type { Location, Workspace } from "./workspace.js";

export interface Reference extends Location {
  /** True where it is defined or assigned. */
  readonly isWrite: boolean;
  /** True where it is defined, or for a variable where it is first assigned. */
  readonly isDefinition: boolean;
}

function isWrite(mention: Mention): boolean {
  const { role, site, node, parent } = mention;
  if (role === "instanceVariable") return isAssigned(mention) || parent.kind === "Parameter";
  if (role !== "name") return false;
  return node.kind === "Def" || node.kind === "ProtocolHead" || (site.useOf(mention)?.access ?? "read") !== "read";
}

function referencesIn(
  files: readonly IndexedFile[],
  workspace: Workspace,
  file: IndexedFile,
  offset: number,
): Reference[] {
  const { lookup } = workspace.checker.model;
  const start = mentionAt(lookup, file, offset);
  if (start === undefined) return [];
  const mentions = files.flatMap((other) => mentionsOf(lookup, other, [stemOf(start.text)]));
  const { meanings } = linkMentions(workspace, sameAs(start, mentions), mentions);
  const firstWrite = [...meanings.keys()].find(isWrite);
  return Array.from(meanings.keys(), (mention) => ({
    source: mention.site.file.source,
    start: mention.start,
    end: mention.end,
    isWrite: isWrite(mention),
    isDefinition: mention === firstWrite || (isWrite(mention) && !isAssigned(mention)),
  }));
}

/** Gives every place that may mean the same as the name at the offset, and so also calls on values of unknown type. */
export function findReferences(workspace: Workspace, file: IndexedFile, offset: number): Reference[] {
  return referencesIn([...workspace.checker.model.files.values()], workspace, file, offset);
}

/** Gives the references in the file itself. */
export function findHighlights(workspace: Workspace, file: IndexedFile, offset: number): Reference[] {
  return referencesIn([file], workspace, file, offset);
}
