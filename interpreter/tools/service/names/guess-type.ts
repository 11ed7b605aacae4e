// The likely type of an expression, where the source does not prove one. It only chooses what to show, never what to edit.
import { Site } from "../../../analysis/model/site.js";
import { type PossibleTypes, typeOf } from "../../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { AnyNode, Call, Expression, Path, Types } from "../../../syntax/tree.js";

/** How many variables and calls a guess may pass through. */
const LONGEST_TRAIL = 4;

export function guessType(site: Site, node: Expression | Path, trail = 0): PossibleTypes {
  const proven = typeOf(site, node);
  if (proven || trail > LONGEST_TRAIL) return proven;
  switch (node.kind) {
    case "Self":
      return [site.self];
    case "Parenthesized":
      return guessType(site, node.value, trail + 1);
    case "Variable": {
      const writes = site.useOf(node)?.candidates.flatMap(({ definitions }) => definitions) ?? [];
      const latest = writes.findLast(({ start, access }) => start <= node.start && access === "write");
      return typeGivenBy(site, latest && site.file.writes.get(latest.start), trail);
    }
    case "InstanceVariable": {
      const writes = site.lookup.index.named(node.name).filter(({ owner }) => owner === site.container.path);
      for (const write of writes) {
        const types = typeGivenBy(siteOf(site, write), write.node, trail);
        if (types) return types;
      }
      return undefined;
    }
    case "Call":
      return resultOf(site, node, trail);
    default:
      return undefined;
  }
}

const siteOf = ({ lookup }: Site, { file, nameNode }: WrittenDefinition): Site => Site.at(lookup, file, nameNode.start);

function typeGivenBy(site: Site, write: AnyNode | undefined, trail: number): PossibleTypes {
  if (write?.kind === "Parameter" || write?.kind === "Declaration") return instancesOf(site, write.restriction);
  // `nil` is only what a variable holds until it gets its value.
  return write?.kind === "Assignment" && write.value.kind !== "Nil"
    ? guessType(site, write.value, trail + 1)
    : undefined;
}

/** Goes by the return type of the first clause, or by the value of a variable from outside the function. */
function resultOf(site: Site, { receiver, name }: Call, trail: number): PossibleTypes {
  const [type] = (receiver && guessType(site, receiver, trail + 1)) ?? [];
  const [member] = receiver ? (type ? site.method(type, name.text, name.start) : []) : site.bare(name.text, name.start);
  const [first] = member ?? [];
  if (!(first instanceof WrittenDefinition) || (!receiver && site.useOf(name)?.isBoundByFrame)) return undefined;
  const { node } = first;
  return node.kind === "Def"
    ? instancesOf(siteOf(site, first), node.returnType)
    : typeGivenBy(siteOf(site, first), node, trail);
}

function instancesOf(site: Site, restriction: Types | undefined): PossibleTypes {
  const named = restriction?.paths.flatMap((path) => typeOf(site, path) ?? []) ?? [];
  if (named.length === 0 || named.some(({ container }) => container.path === "Object")) return undefined;
  return named.map(({ container }) => ({ container, side: "instance", isExact: false }));
}
