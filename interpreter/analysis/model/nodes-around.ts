import type { AnyNode, Body, Span } from "../../syntax/tree.js";
import { forEachChild } from "../../syntax/walk.js";

/** An offset at either end of a span counts as in it, as a cursor does. */
export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

/** The child that holds an offset, or ends at it. Of two that touch there, it is the later. */
export function childAt(node: AnyNode, offset: number): AnyNode | undefined {
  if (node.kind === "Body") return statementAt(node, offset);
  let found: AnyNode | undefined;
  forEachChild(node, (child) => {
    if (holds(child, offset)) found = child;
  });
  return found;
}

/** The nodes that hold an offset, outermost first. */
export function nodesAround(root: AnyNode, offset: number): AnyNode[] {
  const nodes: AnyNode[] = [];
  for (let node: AnyNode | undefined = root; node; node = childAt(node, offset)) nodes.push(node);
  return nodes;
}

/** Tests each of some nested nodes together with the next. */
export const someStep = (around: readonly AnyNode[], test: (node: AnyNode, child: AnyNode) => boolean): boolean =>
  around.some((child, index) => index > 0 && test(around[index - 1], child));

/** A file may have many thousands of statements, so this bisects. */
function statementAt({ statements }: Body, offset: number): AnyNode | undefined {
  let low = 0;
  let high = statements.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (statements[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low > 0 && holds(statements[low - 1], offset) ? statements[low - 1] : undefined;
}
