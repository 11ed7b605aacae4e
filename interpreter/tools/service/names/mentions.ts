// Finds the places where names are written, each with what is needed to look it up.

import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { holds } from "../../../analysis/model/nodes-around.js";
import { impliedDefsOf, Site } from "../../../analysis/model/site.js";
import { countBelow } from "../../../syntax/source.js";
import type { AnyNode, Name, Span } from "../../../syntax/tree.js";
import { forEachChild } from "../../../syntax/walk.js";

/**
 * - "name": a variable, a constant, a bare call, or the name in a definition.
 * - "member": a name after a dot or `&:`.
 * - "label": the name of an argument. A "splat" is `**map`, which may pass any name.
 * - "symbol": a Symbol or a key, which means nothing but itself.
 */
export type Role = "name" | "member" | "instanceVariable" | "label" | "splat" | "symbol";

export interface Mention extends Name {
  readonly role: Role;
  readonly site: Site;
  readonly node: AnyNode;
  readonly parent: AnyNode;
}

interface Visit {
  readonly node: AnyNode;
  readonly parent: AnyNode;
  readonly site: Site;
  readonly isInFrame: boolean;
}

/** A name without the `@` of an instance variable or the `=` of a setter. `@size`, `size=` and `size:` may be linked. */
export const stemOf = (name: string): string => name.replace(/^@|(?<=\w)=$/g, "");

function namesIn({ node, parent }: Visit): [Role, Name][] {
  const whole = (text: string): Name => ({ text, start: node.start, end: node.end });
  switch (node.kind) {
    case "Variable":
    case "Constant":
      return [["name", whole(node.name)]];
    case "InstanceVariable":
      return [["instanceVariable", whole(node.name)]];
    case "Call":
      return [[node.receiver ? "member" : "name", node.name]];
    case "Path":
      return node.names.map((name, index) => [index === 0 ? "name" : "member", name]);
    case "Def":
    case "TypeDef":
    case "ModuleDef":
    case "ProtocolDef":
    case "ProtocolHead":
      return [["name", node.name]];
    case "Regex":
      return node.groups.map((group) => ["name", group]);
    case "NamedArgument":
      return [["label", node.name]];
    case "DoubleSplat":
      return [["splat", whole("**")]];
    case "Symbol": {
      const isPlain = node.end - node.start === node.value.length + 1;
      if (parent.kind !== "Capture" || !isPlain) return [["symbol", whole(node.value)]];
      return [["member", { text: node.value, start: node.start + 1, end: node.end }]];
    }
    default:
      return [];
  }
}

/** Returns a function that gives the site of each child of a node. */
function sitesWithin({ node, site, isInFrame }: Visit): (child: AnyNode) => Site {
  if (node.kind === "Def" || node.kind === "TypeDef" || node.kind === "ModuleDef") {
    const inner = site.enter(node, isInFrame);
    return (child) => (node.kind === "TypeDef" && child === node.supertype ? site : inner);
  }
  const implied = impliedDefsOf(node).map((def) => site.enter(def, isInFrame));
  return (child) => implied.find((inner) => holds(inner.node as Span, child.start)) ?? site;
}

/** The mentions in the wanted parts of a file, in order. Those in one `def` share its bindings. */
function mentionsIn(lookup: Lookup, file: IndexedFile, isWanted: (span: Span) => boolean): Mention[] {
  const mentions: Mention[] = [];
  const pending: Visit[] = [{ node: file.tree, parent: file.tree, site: Site.top(lookup, file), isInFrame: false }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, parent, site } = visit;
    for (const [role, name] of namesIn(visit)) {
      if (name.text !== "" && isWanted(name)) mentions.push({ ...name, role, site, node, parent });
    }
    const siteOf = sitesWithin(visit);
    const isInFrame = visit.isInFrame || node.kind === "Block";
    forEachChild(node, (child) => {
      if (isWanted(child)) pending.push({ node: child, parent: node, site: siteOf(child), isInFrame });
    });
  }
  return mentions.sort((one, other) => one.start - other.start);
}

export function mentionAt(lookup: Lookup, file: IndexedFile, offset: number): Mention | undefined {
  const mentions = mentionsIn(lookup, file, (span) => holds(span, offset));
  return mentions.findLast(({ role }) => role !== "symbol" && role !== "splat");
}

/** The mentions that have one of these stems. The stem of a splat is `**`. */
export function mentionsOf(lookup: Lookup, file: IndexedFile, stems: readonly string[]): Mention[] {
  const { text } = file.source;
  const offsets: number[] = [];
  for (const stem of stems) {
    for (let at = text.indexOf(stem); at >= 0; at = text.indexOf(stem, at + stem.length)) offsets.push(at);
  }
  if (offsets.length === 0) return [];
  offsets.sort((one, other) => one - other);
  const hasStem = ({ start, end }: Span): boolean => countBelow(offsets, end) > countBelow(offsets, start);
  return mentionsIn(lookup, file, hasStem).filter((mention) => stems.includes(stemOf(mention.text)));
}
