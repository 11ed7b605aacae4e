// Two containers are kin if one value can run the code of both, because one is an ancestor of the other.

import type { Container } from "../../../analysis/model/container.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { addTo } from "../../../analysis/model/multimap.js";
import type { Site } from "../../../analysis/model/site.js";
import type { WrittenDefinition } from "../../../analysis/model/written-definition.js";

/** The assignments of one instance variable. Thousands of types may each have a `@name`. */
interface Assignments {
  readonly byOwner: Map<Container, WrittenDefinition[]>;
  readonly byAncestor: Map<Container, WrittenDefinition[]>;
}

const known = new WeakMap<Lookup, Map<string, Assignments>>();

/** A container is among its own ancestors. */
function ancestorsOf(lookup: Lookup, container: Container): Set<Container> {
  const onSide = (side: "instance" | "static"): readonly Container[] =>
    lookup.ancestry({ container, side, isExact: true });
  return new Set([...onSide("instance"), ...onSide("static")]);
}

export function areKin({ lookup }: Site, one: Container, other: Container): boolean {
  return ancestorsOf(lookup, one).has(other) || ancestorsOf(lookup, other).has(one);
}

function listAssignments(lookup: Lookup, name: string): Assignments {
  const { byOwner, byAncestor }: Assignments = { byOwner: new Map(), byAncestor: new Map() };
  for (const one of lookup.index.named(name)) {
    const owner = lookup.container(one.owner);
    addTo(byOwner, owner, one);
    for (const ancestor of ancestorsOf(lookup, owner)) {
      addTo(byAncestor, ancestor, one);
    }
  }
  return { byOwner, byAncestor };
}

/** Where an instance variable is assigned in the site's container and in its kin. */
export function assignmentsAmongKin({ lookup, container }: Site, name: string): WrittenDefinition[] {
  const byName = known.get(lookup) ?? new Map<string, Assignments>();
  known.set(lookup, byName);
  const assignments = byName.get(name) ?? listAssignments(lookup, name);
  byName.set(name, assignments);
  const inherited = [...ancestorsOf(lookup, container)].flatMap((ancestor) => assignments.byOwner.get(ancestor) ?? []);
  return [...new Set([...inherited, ...(assignments.byAncestor.get(container) ?? [])])];
}
