// Finds the code around the cursor, also where that code is not yet closed.

import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { holds } from "../../analysis/model/nodes-around.js";
import type { AnyNode, Call, Instantiation, Span, ValueCall } from "../../syntax/tree.js";
import { forEachChild } from "../../syntax/walk.js";

export type AnyCall = Call | ValueCall | Instantiation;

export const isCall = (node: AnyNode): node is AnyCall =>
  node.kind === "Call" || node.kind === "ValueCall" || node.kind === "Instantiation";

/** The nodes around an offset, innermost first. */
export function nodesAt({ tree }: IndexedFile, offset: number): AnyNode[] {
  const nodes: AnyNode[] = [tree];
  for (let depth = 0; depth < nodes.length; depth++) {
    forEachChild(nodes[depth], (child) => {
      // An empty body lies at the end of its head, and must not hide what is being typed there.
      const isHiding = child.start === child.end && nodes.length > depth + 1;
      if (holds(child, offset) && !isHiding) nodes[depth + 1] = child;
    });
  }
  return nodes.reverse();
}

/** Goes back over blanks and comments. */
export function endOfCodeBefore({ source, comments }: IndexedFile, offset: number): number {
  let before = offset;
  for (let index = comments.findLastIndex(({ start }) => start < offset); ; index--) {
    while (before > 0 && /\s/.test(source.text[before - 1])) before--;
    if (index < 0 || comments[index].end < before) return before;
    before = comments[index].start;
  }
}

/** A node without its closer ends with the last token that was typed, which may be the closer of something inside it. */
function lacksCloser(text: string, { end }: Span, closer: string, lastPart: Span | undefined): boolean {
  return !text.endsWith(closer, end) || lastPart?.end === end;
}

function hasOpenArguments(text: string, { kind, argumentList, args }: AnyCall): boolean {
  const closer = kind === "Instantiation" ? "}" : ")";
  return argumentList !== undefined && lacksCloser(text, argumentList, closer, args.at(-1));
}

function isUnclosed(text: string, node: AnyNode): boolean {
  if (isCall(node)) return hasOpenArguments(text, node);
  if (node.kind === "Block") return lacksCloser(text, node, node.style === "do" ? "end" : "}", node.body);
  const hasBody = node.kind === "Def" || node.kind === "TypeDef" || node.kind === "ModuleDef";
  return hasBody && lacksCloser(text, node, "end", node.body);
}

/**
 * Returns an offset in the tree that has the cursor's surroundings. The blanks after `f(a, ` or after the last line of
 * a `def` without an `end` lie outside those nodes, though what is typed there will be inside.
 */
export function anchorOf(file: IndexedFile, offset: number): number {
  if (file.errors.length === 0) return offset;
  const { text } = file.source;
  const before = endOfCodeBefore(file, offset);
  const unclosed = nodesAt(file, before).filter((node) => node.end < offset && isUnclosed(text, node));
  return unclosed[0]?.end ?? offset;
}

/** The innermost call among whose arguments the cursor stands, unless a function lies between them. */
export function callAround(file: IndexedFile, offset: number): AnyCall | undefined {
  const anchor = anchorOf(file, offset);
  for (const node of nodesAt(file, anchor)) {
    if (node.kind === "Block" && anchor > node.start && anchor < node.end) return undefined;
    if (!isCall(node) || !node.argumentList || anchor <= node.argumentList.start) continue;
    if (anchor < node.argumentList.end || hasOpenArguments(file.source.text, node)) return node;
  }
  return undefined;
}
