// The kinds and the order in which the site lists modules, types and protocols.
import type { ContainerDoc } from "../model.js";
import { hasMark } from "../stubs.js";

/** A build's library lists what all values, types or modules answer under the heading of a made-up module. */
export function kindOf(container: ContainerDoc): ContainerDoc["kind"] | "heading" {
  const marks = ["everyInstance", "everyType", "everyModule"] as const;
  return marks.some((mark) => hasMark(container, mark)) ? "heading" : container.kind;
}

/** Operators come last. */
export function sortedByName<Item extends { readonly name: string }>(items: Iterable<Item>): Item[] {
  const key = ({ name }: Item): string => (/^\w/.test(name) ? `0${name.toLowerCase()}` : `1${name}`);
  return [...items].sort((one, other) => Number(key(one) > key(other)) - Number(key(one) < key(other)));
}

export function childrenOf({ modules, types, protocols }: ContainerDoc): ContainerDoc[] {
  return sortedByName([...modules.values(), ...types.values(), ...protocols.values()]);
}

/** Each comes before those inside it. */
export function descendantsOf(outer: ContainerDoc): ContainerDoc[] {
  return childrenOf(outer).flatMap((child) => [child, ...descendantsOf(child)]);
}
