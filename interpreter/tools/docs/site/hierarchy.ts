// What each module and type gets from its ancestors, and who gets something from it.
import { getOrCreate } from "../maps.js";
import type { ContainerDoc, MemberDoc, MethodDoc, Reference } from "../model.js";
import { hasMark } from "../stubs.js";
import { kindOf } from "./containers.js";
import type { Lookup, Side } from "./lookup.js";

export interface Owned<Member extends MemberDoc = MemberDoc> {
  readonly owner: ContainerDoc;
  readonly member: Member;
}

/** The ways in which one container names another. */
export type Relation = "supertype" | "includes" | "extends" | "implements";

export function referencesOf(container: ContainerDoc, relation: Relation): readonly Reference[] {
  return [container[relation] ?? []].flat();
}

export function ownMethods(container: ContainerDoc, side: Side): MethodDoc[] {
  const { kind, initializers, instanceMethods, methods } = container;
  const isOnInstances = (kind === "type" || kind === "protocol") && side === "instance";
  return isOnInstances ? [...initializers.values(), ...instanceMethods.values()] : [...methods.values()];
}

function hasPrivate({ kind, privateMethods }: ContainerDoc, side: Side, name: string): boolean {
  return privateMethods.has((kind === "type" && side === "instance" ? "#" : ".") + name);
}

/** The first member of each name, by name. */
function nearest<Member extends MemberDoc>(
  owners: readonly ContainerDoc[],
  membersOf: (owner: ContainerDoc) => Iterable<Member>,
): Map<string, Owned<Member>> {
  const found = new Map<string, Owned<Member>>();
  for (const owner of owners) {
    for (const member of membersOf(owner)) if (!found.has(member.name)) found.set(member.name, { owner, member });
  }
  return found;
}

export class Hierarchy {
  private readonly users = new Map<Relation, Map<ContainerDoc, Set<ContainerDoc>>>();
  private readonly methods: Record<Side, Map<ContainerDoc, Map<string, Owned<MethodDoc>>>> = {
    instance: new Map(),
    static: new Map(),
  };
  private readonly headings: readonly ContainerDoc[];

  constructor(
    private readonly lookup: Lookup,
    private readonly containers: readonly ContainerDoc[],
  ) {
    this.headings = containers.filter((container) => kindOf(container) === "heading");
  }

  /** Those that name it as their supertype, or in an `include`, `extend` or `implements` of their own. */
  usersOf(container: ContainerDoc, relation: Relation): ContainerDoc[] {
    return [...(getOrCreate(this.users, relation, () => this.findUsers(relation)).get(container) ?? [])];
  }

  /** The method that each name finds, in the order of lookup: its own, then those of each ancestor. */
  methodsOf(container: ContainerDoc, side: Side): ReadonlyMap<string, Owned<MethodDoc>> {
    return getOrCreate(this.methods[side], container, () => {
      const owners = [...this.lookup.lineage(container, side), ...this.headingsFor(container, side)];
      return nearest(owners, (owner) => {
        const nearer = owners.slice(0, owners.indexOf(owner));
        return ownMethods(owner, side)
          .filter((method) => owner === container || !hasMark(method, "uninherited"))
          .filter(({ name }) => !nearer.some((other) => hasPrivate(other, side, name)));
      });
    });
  }

  /** What it has from its ancestors: methods of one side, or the entries of its layout. */
  inheritedBy(container: ContainerDoc, part: Side | "layout"): Owned[] {
    if (container.kind !== "type" && (container.kind !== "module" || part !== "instance")) return [];
    const all =
      part === "layout"
        ? nearest(this.lookup.lineage(container, "instance"), ({ layout }) => layout.values())
        : this.methodsOf(container, part);
    // A record is given methods of its own in place of these, which its page describes.
    const hidden = container.record && part === "instance" ? ["==", "!=", "to_s", "with", "to_map"] : [];
    return [...all.values()].filter(({ owner, member }) => owner !== container && !hidden.includes(member.name));
  }

  private headingsFor(container: ContainerDoc, side: Side): ContainerDoc[] {
    const kind = kindOf(container);
    if (kind !== "type" && kind !== "module") return [];
    const mark = kind === "module" ? "everyModule" : side === "static" ? "everyType" : "everyInstance";
    return this.headings.filter((heading) => hasMark(heading, mark));
  }

  private findUsers(relation: Relation): Map<ContainerDoc, Set<ContainerDoc>> {
    const users = new Map<ContainerDoc, Set<ContainerDoc>>();
    for (const user of this.containers) {
      for (const reference of referencesOf(user, relation)) {
        const target = this.lookup.targetOf(reference);
        if (target) getOrCreate(users, target, () => new Set()).add(user);
      }
    }
    return users;
  }
}
