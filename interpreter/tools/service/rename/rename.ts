// Renames a variable, constant or function, only where the program is sure to do the same afterwards.

import { findDuplicateParameters, findDuplicateParameterTraps } from "../../../analysis/duplicate-parameters.js";
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import { addTo } from "../../../analysis/model/multimap.js";
import { parse } from "../../../syntax/parse.js";
import { Source } from "../../../syntax/source.js";
import type { Body, Span } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import { type Linked, linkMentions, sameAs } from "../names/linked-mentions.js";
import { type Mention, mentionAt, mentionsOf, stemOf } from "../names/mentions.js";
import { applyEdits, type Edit, type Workspace } from "../workspace.js";
import { checkCertainty } from "./certainty.js";
import { checkClashes, checkSpelling } from "./clashes.js";
import { placeOf, Refusal } from "./refusal.js";

export interface FileEdits {
  readonly source: Source;
  readonly edits: readonly Edit[];
}

export interface Refused {
  readonly refusal: string;
}

function attempt<T>(workspace: Workspace, file: IndexedFile, offset: number, work: (start: Mention) => T): T | Refused {
  const start = mentionAt(workspace.checker.model.lookup, file, offset);
  if (start === undefined || !/^@?\w/.test(start.text)) return { refusal: "There is no name here to rename." };
  try {
    return work(start);
  } catch (error) {
    if (error instanceof Refusal) return { refusal: `Cannot rename \`${start.text}\`. ${error.message}` };
    throw error;
  }
}

/** Finds what to rename, and the mentions that have the new stem already. */
function gather(workspace: Workspace, start: Mention, newStem?: string): { linked: Linked; rivals: Mention[] } {
  const { lookup, files } = workspace.checker.model;
  const stem = stemOf(start.text);
  const stems = [stem, "**", ...(newStem === undefined ? [] : [newStem])];
  const mentions = [...files.values()].flatMap((file) => mentionsOf(lookup, file, stems));
  const namesakes = mentions.filter(({ text }) => stemOf(text) === stem);
  const linked = linkMentions(workspace, sameAs(start, namesakes), namesakes);
  checkCertainty(workspace, start, linked, mentions);
  return { linked, rivals: mentions.filter(({ text }) => stemOf(text) === newStem) };
}

function editFor(mention: Mention, stem: string): Edit {
  const { site, text, start, end, node, parent } = mention;
  if (node.kind === "Regex" && site.file.source.text.slice(node.start, node.end).includes("\\k<")) {
    throw new Refusal(`The regex at ${placeOf(mention)} refers to its groups by name.`);
  }
  const entries = "entries" in parent ? parent.entries : [];
  const isShortKey = entries.some(({ key }) => key.start === start);
  return { start, end, text: isShortKey ? `${text}: ${stem}` : text.replace(stemOf(text), stem) };
}

function kindsIn(tree: Body): string {
  const kinds: string[] = [];
  walk(tree, ({ kind }) => kinds.push(kind));
  return kinds.join();
}

/** The grammar goes by spelling in places: `_x` is never a call, and `x?` is never a variable. */
function checkReadsTheSame({ source, level, tree }: IndexedFile, edits: readonly Edit[]): void {
  const renamed = new Source(source.path, applyEdits(source.text, edits));
  const after = parse(renamed, level);
  const duplicates = (body: Body, text: Source): number =>
    findDuplicateParameters(body, text, level).length + findDuplicateParameterTraps(body, text, level).length;
  const [error] = after.diagnostics;
  if (error) throw new Refusal(`With the new name, ${source.path} would not parse: ${error.message}`);
  if (kindsIn(after.tree) !== kindsIn(tree) || duplicates(after.tree, renamed) > duplicates(tree, source)) {
    throw new Refusal(`With the new name, ${source.path} would be read in another way.`);
  }
}

/** Gives the span of the name at the offset, unless no new name would do. */
export function prepareRename(workspace: Workspace, file: IndexedFile, offset: number): Span | Refused {
  return attempt(workspace, file, offset, (mention) => {
    gather(workspace, mention);
    return { start: mention.start, end: mention.end };
  });
}

export function rename(
  workspace: Workspace,
  file: IndexedFile,
  offset: number,
  newName: string,
): FileEdits[] | Refused {
  return attempt(workspace, file, offset, (start) => {
    const stem = start.text[0] === "@" || start.text.endsWith("=") ? stemOf(newName) : newName;
    if (stem === stemOf(start.text)) return [];
    checkSpelling(start, stem);
    const { linked, rivals } = gather(workspace, start, stem);
    checkClashes(workspace, linked, rivals, stem);
    const byFile = new Map<IndexedFile, Edit[]>();
    for (const mention of linked.meanings.keys()) {
      const edit = editFor(mention, stem);
      addTo(byFile, mention.site.file, edit);
    }
    for (const [edited, edits] of byFile) checkReadsTheSame(edited, edits);
    return Array.from(byFile, ([{ source }, edits]) => ({ source, edits }));
  });
}
