// Finds all mentions of one thing. Two referents are one thing if a mention may mean either, or one overrides the other.

import { UNIVERSAL } from "../../../analysis/model/built-ins.js";
import type { Definition } from "../../../analysis/model/definition.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { addTo } from "../../../analysis/model/multimap.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { Workspace } from "../workspace.js";
import { isDefinition, type Meaning, meaningOf, type Referent } from "./meaning.js";
import type { Mention } from "./mentions.js";

export interface Linked {
  readonly referents: ReadonlySet<Referent>;
  /** Each mention that may mean one of them. */
  readonly meanings: ReadonlyMap<Mention, Meaning>;
}

/** The lists of definitions that override each other, or that meet the same head of a protocol. */
export function familiesOf(lookup: Lookup, name: string): Definition[][] {
  const all = lookup.everywhere(name);
  const ownersIn = (definitions: readonly Definition[]): number => new Set(definitions.map(({ owner }) => owner)).size;
  if (ownersIn(all) < 2) return [];
  const byOwner = new Map<string, Definition[]>();
  for (const one of all) addTo(byOwner, one.owner, one);
  const families = lookup.allContainers().flatMap((container) => {
    if (container.bodies.length === 0) return [];
    return (["instance", "static"] as const).map((side) => {
      const ancestry = lookup.ancestry({ container, side, isExact: true });
      const isMixedIn = (one: Definition): boolean => lookup.container(one.owner).kind === "module";
      const inherited = ancestry.flatMap(({ path }) => byOwner.get(path) ?? []);
      const universal = side === "instance" && container.kind === "type" ? byOwner.get(UNIVERSAL.instance) : undefined;
      return [...inherited.filter((one) => one.side === side || isMixedIn(one)), ...(universal ?? [])];
    });
  });
  if (all.some(({ kind }) => kind === "head")) {
    families.push(all.filter((one) => one instanceof WrittenDefinition && one.owner !== "" && one.kind !== "variable"));
  }
  return families.filter((family) => ownersIn(family) > 1);
}

/** `mentions` has all those with the stem of `start`, and `start` is one of them. */
export function linkMentions(workspace: Workspace, start: Mention, mentions: readonly Mention[]): Linked {
  const meanings = new Map(mentions.map((mention) => [mention, meaningOf(workspace, mention)]));
  const links = [...meanings.values()].map(({ sure }) => sure);
  const { sure, possible } = meanings.get(start) as Meaning;
  const referents = new Set(sure.length > 0 ? sure : possible);
  const names = new Set(links.flat().flatMap((referent) => (isDefinition(referent) ? referent.name : [])));
  const allLinks = [...links, ...[...names].flatMap((name) => familiesOf(start.site.lookup, name))];

  const linksOf = new Map<Referent, (readonly Referent[])[]>();
  for (const link of allLinks) for (const one of link) addTo(linksOf, one, link);
  const followed = new Set<readonly Referent[]>();
  for (const referent of referents) {
    for (const link of linksOf.get(referent) ?? []) {
      if (!followed.has(link)) for (const other of link) referents.add(other);
      followed.add(link);
    }
  }

  const isLinked = (referent: Referent): boolean => referents.has(referent);
  const linked = [...meanings].filter(([, meaning]) => meaning.sure.some(isLinked) || meaning.possible.some(isLinked));
  return { referents, meanings: new Map(linked) };
}

/** Finds a mention again among those of another search, which has bindings of its own. */
export function sameAs(mention: Mention, others: readonly Mention[]): Mention {
  return others.find(({ node, start }) => node === mention.node && start === mention.start) as Mention;
}
