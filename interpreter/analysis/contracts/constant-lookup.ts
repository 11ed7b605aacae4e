// Constant lookup over outlines (docs/language.md, "Constants").
import type { Expression, Path } from "../../syntax/tree.js";
import { type Member, Outline } from "./outline.js";

const staticLineage = (outline: Outline): Outline[] =>
  outline.lineage(outline.kind === "type" ? "extended" : "included");

function firstIn(lineage: readonly Outline[], search: "own" | "outward", name: string): Member | undefined {
  for (const { constants, isOpen } of lineage) {
    const member = constants[search](name);
    if (member || isOpen) return member ?? "unknown";
  }
  return undefined;
}

function bare(name: string, self: Outline, kernel: Outline): Member {
  return firstIn(staticLineage(self), "outward", name) ?? firstIn(kernel.lineage(), "own", name) ?? "unknown";
}

function inside(container: Member, name: string): Member {
  return (container instanceof Outline && firstIn(staticLineage(container), "own", name)) || "unknown";
}

/** The value of an expression that stands directly in the body of `self`. */
export function evaluate(node: Expression | Path, self: Outline, kernel: Outline): Member {
  switch (node.kind) {
    case "Constant":
      return bare(node.name, self, kernel);
    case "Path": {
      const [first, ...rest] = node.names;
      return rest.reduce((container, { text }) => inside(container, text), bare(first.text, self, kernel));
    }
    case "Call":
      if (!node.receiver || node.args.length > 0 || node.block || !/^[A-Z]/.test(node.name.text)) return "unknown";
      return inside(evaluate(node.receiver, self, kernel), node.name.text);
    case "Parenthesized":
    case "Pin":
      return evaluate(node.value, self, kernel);
    default:
      return "unknown";
  }
}
