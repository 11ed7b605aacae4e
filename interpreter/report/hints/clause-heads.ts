import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Unit } from "../../runtime/units/unit.js";
import type { ClausePlace } from "../../runtime/values/functors.js";
import { printHead } from "../../syntax/reprint.js";
import type { Block, Def, Fields } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { type Spot, sourceOfUnit, treeOf } from "../sources.js";
import { misnamedArgumentHints } from "./misnamed-arguments.js";
import { wrongCallHints } from "./wrong-call.js";

const MOST_CLAUSES = 50;
const WIDEST_ALIGNED_HEAD = 60;
const WITH_TAKES_NAMES = "A record's `with` takes the fields by name: `with(name: value)`, or `with(**map)`.";
const CLOSURE_NAMES = new Map([
  ["block", "The block"],
  ["anonymous function", "The `fn` or `match`"],
]);

function clausesByOffset(runtime: Runtime, file: Unit): Map<number, Def | Block | Fields> {
  const clauses = new Map<number, Def | Block | Fields>();
  walk(treeOf(runtime, file), (node) => {
    if (node.kind === "Def" || node.kind === "Block") clauses.set(node.start, node);
    if (node.kind === "Fields") clauses.set(node.start, node);
  });
  return clauses;
}

/** Returns the hints for a NoClauseError: the head of each clause of the function, with its place, and any advice. */
export function clauseHints(
  runtime: Runtime,
  failure: Extract<FailureSubject, { kind: "clauses" }>,
  spot: Spot | undefined,
): string[] {
  const { name, clauses } = failure;
  const files = new Map<Unit, Map<number, Def | Block | Fields>>();
  const describe = ({ unit: { file }, offset }: ClausePlace): { head: string; place: string }[] => {
    if (!files.has(file)) files.set(file, clausesByOffset(runtime, file));
    const node = files.get(file)?.get(offset);
    const source = sourceOfUnit(file);
    if (!node) return [];
    const head =
      node.kind === "Fields" ? `defrecord ${name}${source.text.slice(node.start, node.end)}` : printHead(node, source);
    return [{ head, place: `${file.path}:${source.lineAt(offset)}` }];
  };
  const rows = clauses.slice(0, MOST_CLAUSES).flatMap(({ place }) => (place ? describe(place) : []));
  const subject = CLOSURE_NAMES.get(name) ?? `\`${name}\``;
  const isRecord = rows.some(({ head }) => head.startsWith("defrecord"));
  const ofNames = isRecord || failure.names.length > 0 ? misnamedArgumentHints(runtime, subject, failure, spot) : [];
  if (rows.length === 0) return name === "with" && ofNames.length === 0 ? [WITH_TAKES_NAMES] : ofNames;

  const width = Math.min(WIDEST_ALIGNED_HEAD, Math.max(...rows.map(({ head }) => head.length)));
  const lines = rows.map(({ head, place }) => `  ${head.padEnd(width)}  at ${place}`);
  if (clauses.length > MOST_CLAUSES) lines.push(`  and ${clauses.length - MOST_CLAUSES} more`);
  const title = `${subject} has ${clauses.length === 1 ? "this clause" : "these clauses"}:`;
  const advice = rows.some(({ head }) => /\(self[,)]/.test(head))
    ? ["`self` is never a parameter: every method has it already. Leave it out."]
    : wrongCallHints(runtime, failure, spot);
  return [[title, ...lines].join("\n"), ...ofNames, ...advice];
}
