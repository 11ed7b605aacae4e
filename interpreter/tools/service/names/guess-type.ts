// The likely type of an expression, where the source does not prove one. It only chooses what to show, never what to edit.
import type { Member } from "../../../analysis/model/container.js";
import { Site } from "../../../analysis/model/site.js";
import { type PossibleTypes, typeOf } from "../../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { AnyNode, Def, Expression, Name, Path, Types } from "../../../syntax/tree.js";
import { libraryResultOf } from "./library-results.js";

/** How many expressions one guess may look at. */
const MOST_STEPS = 100;

/** These give a String, whatever their receiver. */
const TEXT_METHODS = ["to_s", "inspect"];

export function guessType(site: Site, node: Expression | Path): PossibleTypes {
  return new Guess().of(site, node);
}

class Guess {
  private steps = 0;
  /** A value that depends on itself tells nothing. */
  private readonly underWay = new Set<AnyNode>();

  of(site: Site, node: Expression | Path): PossibleTypes {
    const proven = typeOf(site, node);
    if (proven || this.underWay.has(node) || ++this.steps > MOST_STEPS) return proven;
    this.underWay.add(node);
    const types = this.ofUnproven(site, node);
    this.underWay.delete(node);
    return types;
  }

  private ofUnproven(site: Site, node: Expression | Path): PossibleTypes {
    switch (node.kind) {
      case "Self":
        return [site.self];
      case "Parenthesized":
        return this.of(site, node.value);
      case "Variable": {
        const writes = site.useOf(node)?.candidates.flatMap(({ definitions }) => definitions) ?? [];
        const latest = writes.findLast(({ start, access }) => start <= node.start && access === "write");
        return this.givenBy(site, latest && site.file.writes.get(latest.start));
      }
      case "InstanceVariable": {
        const writes = site.lookup.index.named(node.name).filter(({ owner }) => owner === site.container.path);
        for (const write of writes) {
          const types = this.steps > MOST_STEPS ? undefined : this.givenBy(siteOf(site, write), write.node);
          if (types) return types;
        }
        return undefined;
      }
      case "Binary":
        return this.ofSend(site, node.left, { text: node.operator, start: node.left.end, end: node.right.start });
      case "Call": {
        const { receiver, name } = node;
        if (receiver) return this.ofSend(site, receiver, name);
        return site.useOf(name)?.isBoundByFrame ? undefined : this.ofMember(site, site.bare(name.text, name.start)[0]);
      }
      default:
        return undefined;
    }
  }

  private givenBy(site: Site, write: AnyNode | undefined): PossibleTypes {
    if (write?.kind === "Parameter" || write?.kind === "Declaration") return instancesOf(site, write.restriction);
    return write?.kind === "Assignment" ? this.unlessNil(site, write.value) : undefined;
  }

  /** `nil` only stands in for a value that is yet to come. */
  private unlessNil(site: Site, value: Expression): PossibleTypes {
    return value.kind === "Nil" ? undefined : this.of(site, value);
  }

  private ofSend(site: Site, receiver: Expression, { text, start }: Name): PossibleTypes {
    if (TEXT_METHODS.includes(text)) return instanceAt(site, "String");
    const [type] = this.of(site, receiver) ?? [];
    const member = type && site.method(type, text, start)[0];
    // A method that ends in `self` keeps the type of a receiver that has inherited it.
    const node = member?.[0] instanceof WrittenDefinition ? member[0].node : undefined;
    return node?.kind === "Def" && lastValueOf(node)?.kind === "Self" ? [type] : this.ofMember(site, member);
  }

  /** Goes by the first clause's return type, by the last value of an only clause, or by a variable's value. */
  private ofMember(site: Site, member: Member | undefined): PossibleTypes {
    if (member === undefined) return undefined;
    const [first] = member;
    if (!(first instanceof WrittenDefinition)) return instanceAt(site, libraryResultOf(first));
    const { node } = first;
    if (node.kind !== "Def") return this.givenBy(siteOf(site, first), node);
    if (node.returnType) return instancesOf(siteOf(site, first), node.returnType);
    const last = member.length === 1 && !first.isGiven ? lastValueOf(node) : undefined;
    return last && this.unlessNil(Site.at(site.lookup, first.file, last.start), last);
  }
}

const siteOf = ({ lookup }: Site, { file, nameNode }: WrittenDefinition): Site => Site.at(lookup, file, nameNode.start);

const lastValueOf = ({ body }: Def): Expression | undefined => body.statements.at(-1);

function instanceAt({ lookup }: Site, path: string | undefined): PossibleTypes {
  if (path === undefined || !lookup.library.containers.has(path)) return undefined;
  return [{ container: lookup.container(path), side: "instance", isExact: true }];
}

function instancesOf(site: Site, restriction: Types | undefined): PossibleTypes {
  const named = restriction?.paths.flatMap((path) => typeOf(site, path) ?? []) ?? [];
  if (named.length === 0 || named.some(({ container }) => container.path === "Object")) return undefined;
  return named.map(({ container }) => ({ container, side: "instance", isExact: false }));
}
