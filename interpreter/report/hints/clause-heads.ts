import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Unit } from "../../runtime/units/unit.js";
import type { ClausePlace } from "../../runtime/values/functors.js";
import { printHead } from "../../syntax/reprint.js";
import type { Block, Def } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { type Spot, sourceOfUnit, treeOf } from "../sources.js";
import { wrongCallHints } from "./wrong-call.js";

const MOST_CLAUSES = 50;
const WIDEST_ALIGNED_HEAD = 60;
const CLOSURE_NAMES = new Map([
  ["block", "The block"],
  ["anonymous function", "The `fn` or `match`"],
]);

function clausesByOffset(runtime: Runtime, file: Unit): Map<number, Def | Block> {
  const clauses = new Map<number, Def | Block>();
  walk(treeOf(runtime, file), (node) => {
    if (node.kind === "Def" || node.kind === "Block") clauses.set(node.start, node);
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
  const files = new Map<Unit, Map<number, Def | Block>>();
  const describe = ({ unit: { file }, offset }: ClausePlace): { head: string; place: string }[] => {
    if (!files.has(file)) files.set(file, clausesByOffset(runtime, file));
    const node = files.get(file)?.get(offset);
    const source = sourceOfUnit(file);
    return node ? [{ head: printHead(node, source), place: `${file.path}:${source.lineAt(offset)}` }] : [];
  };
  const rows = clauses.slice(0, MOST_CLAUSES).flatMap(({ place }) => (place ? describe(place) : []));
  if (rows.length === 0) return [];

  const width = Math.min(WIDEST_ALIGNED_HEAD, Math.max(...rows.map(({ head }) => head.length)));
  const lines = rows.map(({ head, place }) => `  ${head.padEnd(width)}  at ${place}`);
  if (clauses.length > MOST_CLAUSES) lines.push(`  and ${clauses.length - MOST_CLAUSES} more`);
  const subject = CLOSURE_NAMES.get(name) ?? `\`${name}\``;
  const title = `${subject} has ${clauses.length === 1 ? "this clause" : "these clauses"}:`;
  const advice = rows.some(({ head }) => /\(self[,)]/.test(head))
    ? ["`self` is never a parameter: every method has it already. Leave it out."]
    : wrongCallHints(runtime, failure, spot);
  return [[title, ...lines].join("\n"), ...advice];
}
