// Forms that every release parses, but that raise when they are reached in a release that does not have them yet.
import { type Feature, releaseWith } from "../releases.js";
import type { Expression } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";

function requirementOf(node: Expression): [feature: Feature, description: string] | undefined {
  switch (node.kind) {
    case "Self":
      return ["selfKeyword", "`self`"];
    case "OpAssignment":
      return ["opAssign", `\`${node.operator}=\``];
    case "Assignment":
      return node.target.kind === "Call" || node.target.kind === "Index"
        ? ["setterAssignment", "Assigning to a call or an index"]
        : undefined;
    case "Unary":
      return ["unaryOperators", `The unary \`${node.operator}\``];
    case "Splat":
      return ["splatExpressions", "A splat"];
    default:
      return undefined;
  }
}

/** If the release does not have this form yet, this writes the error in its place and returns true. */
export function raiseIfTooNew(emitter: Emitter, node: Expression): boolean {
  const requirement = requirementOf(node);
  if (requirement === undefined || emitter.level[requirement[0]]) return false;
  const [feature, description] = requirement;
  const release = releaseWith(feature);
  const message = `${description} needs Myst ${release}, and this is ${emitter.level.version}. Run \`mtenv install v${release}\`.`;
  emitter.writeError("NameError", message, { offset: node.start, name: "raise" });
  return true;
}
