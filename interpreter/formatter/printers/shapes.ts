// What the layout of a node depends on in its parts.
import type { Call, Index, ValueCall } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import type { Printable } from "./node.js";

export type Link = Call | ValueCall | Index;

const SHORT_ATOM = 20;

// biome-ignore format: a list of kinds
const ATOMS: readonly Printable["kind"][] = [
  "Variable", "InstanceVariable", "Constant", "Self", "Nil", "Boolean", "Integer", "Float", "String", "Symbol",
];

// biome-ignore format: a list of kinds
const ENCLOSED: readonly Printable["kind"][] = [
  "List", "Map", "Fn", "Match", "Instantiation", "Parenthesized", "String", "InterpolatedString",
];

export const isLink = (node: Printable): node is Link =>
  node.kind === "Call" || node.kind === "ValueCall" || node.kind === "Index";

export const receiverOf = (link: Link): Printable | undefined =>
  link.kind === "ValueCall" ? link.callee : link.receiver;

function withoutLabel(node: Printable): Printable {
  const hasLabel = node.kind === "NamedArgument" || node.kind === "Capture" || node.kind === "Raise";
  return hasLabel ? node.value : node;
}

/** Whether the node is a short name or literal, which would look lost on a line of its own. */
export function isShortAtom(node: Printable): boolean {
  const inner = node.kind === "Capture" ? node.value : node;
  const isBareName = inner.kind === "Call" && inner.end - inner.start === inner.name.text.length;
  return (isBareName || ATOMS.includes(inner.kind)) && inner.end - inner.start <= SHORT_ATOM;
}

/** Whether the node is a List, Map or `fn` with something in it. */
export function isCollection(node: Printable): boolean {
  const inner = withoutLabel(node);
  if (inner.kind === "List") return inner.elements.length > 0;
  return inner.kind === "Map" ? inner.entries.length > 0 : inner.kind === "Fn";
}

/** Whether the author has broken a chain at one of its dots. */
export function hasBrokenDots(cursor: Cursor, chain: Link): boolean {
  for (let link: Printable | undefined = chain; link && isLink(link); link = receiverOf(link)) {
    if (link.kind === "Call" && link.receiver && !cursor.isOneLine(link.receiver.end, link.name.start)) return true;
  }
  return false;
}

/** Whether a node of several lines closes at the indentation at which it opened. */
export function endsInCloser(cursor: Cursor, node: Printable): boolean {
  const inner = withoutLabel(node);
  return isLink(inner) ? !hasBrokenDots(cursor, inner) : ENCLOSED.includes(inner.kind);
}
