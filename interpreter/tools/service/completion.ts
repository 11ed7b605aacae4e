// Tells from the text and the tree what kind of name is due at the cursor.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { Site } from "../../analysis/model/site.js";
import { type PossibleTypes, typeOfPath } from "../../analysis/model/value-types.js";
import type { AnyNode, Expression, Span } from "../../syntax/tree.js";
import {
  type Candidate,
  constants,
  instanceVariables,
  keywords,
  labels,
  methods,
  variablesAndFunctions,
} from "./candidates.js";
import { anchorOf, callAround, endOfCodeBefore, nodesAt } from "./cursor.js";
import { bestMatches } from "./matching.js";
import { guessType } from "./names/guess-type.js";
import type { Workspace } from "./workspace.js";

/** More than this would take an editor longer to read than us to find. */
const MOST_CANDIDATES = 1000;

/** The span is the text that a candidate replaces. */
export interface Completions extends Span {
  /** The likeliest first. The editor narrows them down by what has been typed. */
  readonly candidates: readonly Candidate[];
  /** True if some were left out, so that the editor must ask again after the next letter. */
  readonly isIncomplete: boolean;
}

const WORD_BEFORE = /@?(?:[A-Za-z_]\w*[?!]?)?$/;
const REQUIRE_BEFORE = /\brequire[ (]*"([^"]*\/)?([^"/]*)$/;
const DEFINED_NAME_BEFORE = /\b(def|defstatic|deftype|defmodule|defrecord)\s+$/;
/** Only so much of a line is looked at, since the patterns above take quadratic time. */
const LOOK_BEHIND = 300;

/** True in a String, a regex or a number. An interpolation is code again. */
function isInLiteral(text: string, nodes: readonly AnyNode[], offset: number): boolean {
  const [innermost, parent] = nodes;
  const { kind, start, end } = innermost;
  if (kind === "Integer" || kind === "Float") return offset > start;
  if (kind !== "String" && kind !== "InterpolatedString" && kind !== "Regex") return false;
  const isPiece = parent.kind === "InterpolatedString" || parent.kind === "Regex";
  return isPiece || (offset > start && (offset < end || text[end - 1] !== '"' || end === start + 1));
}

/** The types of what stands before the dot that ends at `nameStart`. */
function receiverBefore(site: Site, nodes: readonly AnyNode[], nameStart: number): PossibleTypes {
  for (const node of nodes) {
    // After a dot at the end of a line, the tree has the first word of the next line for the name.
    if (node.kind === "Call" && node.receiver && node.receiver.end < nameStart && nameStart <= node.name.start) {
      return guessType(site, node.receiver);
    }
    const count = node.kind === "Path" ? node.names.findIndex(({ start }) => start === nameStart) : 0;
    if (node.kind === "Path" && count > 0) return typeOfPath(site, node, count);
  }
  // A dot that starts a line is joined to the line before only once a name follows it.
  const end = endOfCodeBefore(site.file, nameStart - 1);
  const last = nodesAt(site.file, end).find(
    (node) => node.end === end && node.kind !== "Block" && node.kind !== "Body",
  );
  return last && guessType(site, last as Expression);
}

function candidatesAt(workspace: Workspace, file: IndexedFile, { start, end }: Span, before: string): Candidate[] {
  const { text } = file.source;
  const anchor = anchorOf(file, end);
  const nodes = nodesAt(file, end);
  if (isInLiteral(text, nodes, end) || DEFINED_NAME_BEFORE.test(before)) return [];
  const site = Site.at(workspace.checker.model.lookup, file, anchor);
  const isPath = nodes[0].kind === "Path";
  if (text[start] === "@") return instanceVariables(site, start);
  if (before.endsWith("&:")) return methods(site, undefined, false);
  if (before.endsWith(".") && !before.endsWith("..")) {
    const found = methods(site, receiverBefore(site, nodes, start), /\bself\.$/.test(before));
    return isPath ? found.filter(({ kind }) => kind !== "method") : found;
  }
  if (/(^|[^\w?!=]):$/.test(before) && nodes[0].kind !== "Path") return [];
  if (isPath) return constants(site, anchor);
  const call = /(^|[,({])\s*$/.test(before) ? callAround(file, end) : undefined;
  return [
    ...(call && file.level.namedArguments ? labels(workspace, site, call, start) : []),
    ...variablesAndFunctions(workspace, site, anchor, start),
    ...constants(site, anchor),
    ...keywords(file.level),
  ];
}

export function complete(workspace: Workspace, file: IndexedFile, offset: number): Completions {
  const { source, comments, path } = file;
  const line = source.text.slice(Math.max(source.lineStart(source.lineAt(offset)), offset - LOOK_BEHIND), offset);
  const required = REQUIRE_BEFORE.exec(line);
  const typed = required?.[2] ?? WORD_BEFORE.exec(line)?.[0] ?? "";
  const span = { start: offset - typed.length, end: offset };
  let all: Candidate[];
  if (comments.some(({ start, end }) => start < offset && offset <= end)) all = [];
  else if (required) {
    const names = workspace.requirable(required[1] ?? "", path);
    all = names.map((label) => ({ label, kind: label.endsWith("/") ? "folder" : "file", definitions: () => [] }));
  } else all = candidatesAt(workspace, file, span, line.slice(0, line.length - typed.length));

  const seen = new Set<string>();
  const distinct = all.filter(({ label }) => !seen.has(label) && seen.add(label));
  const isIncomplete = distinct.length > MOST_CANDIDATES;
  const candidates = isIncomplete
    ? bestMatches(typed, distinct, ({ label }) => label).slice(0, MOST_CANDIDATES)
    : distinct;
  return { ...span, candidates, isIncomplete };
}
