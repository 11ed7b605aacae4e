// Refuses a new name that is not valid, or that would change what some name means.
import { type Definition, fullNameOf, isConstantName, TOP_LEVEL } from "../../../analysis/model/definition.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import { Binding } from "../../../analysis/resolver/scopes.js";
import { keywords } from "../candidates.js";
import type { AnyCall } from "../cursor.js";
import { areKin, assignmentsAmongKin } from "../names/kin.js";
import type { Linked } from "../names/linked-mentions.js";
import { isDefinition, ofLabel, type Referent } from "../names/meaning.js";
import { type Mention, stemOf } from "../names/mentions.js";
import { isNear } from "../names/nearness.js";
import { Search } from "../names/search.js";
import type { Workspace } from "../workspace.js";
import { IMPLIED_METHODS } from "./certainty.js";
import { placeOf, Refusal } from "./refusal.js";

export function checkSpelling({ site, text }: Mention, stem: string): void {
  if (!/^[A-Za-z_]\w*[?!]?$/.test(stem)) throw new Refusal(`\`${stem}\` is not a name.`);
  if (keywords(site.file.level).some(({ label }) => label === stem)) throw new Refusal(`\`${stem}\` is a keyword.`);
  if (text[0] !== "@" && isConstantName(stem) !== isConstantName(text)) {
    throw new Refusal("The name of a constant starts with a capital letter, and no other name does.");
  }
}

/** All that a mention could reach if it had this stem. */
function reachableAs(workspace: Workspace, mention: Mention, stem: string): Referent[] {
  const { role, site, start, parent } = mention;
  if (role === "label") {
    const { sure, possible } = ofLabel(new Search(workspace, site, start).callee(parent as AnyCall), stem);
    return [...sure, ...possible];
  }
  if (role === "instanceVariable") return assignmentsAmongKin(site, `@${stem}`);
  if (role !== "name") return [];
  const members = isConstantName(stem) ? site.constant(stem, start) : site.bare(stem, start);
  return [
    ...site.localsAt(start).filter(({ name }) => name === stem),
    ...members.flat().filter((definition) => isNear(workspace, site, definition)),
  ];
}

/** The definitions of a name that a value with this one could have too. */
function rivalsOf(workspace: Workspace, { site }: Mention, definition: WrittenDefinition, name: string): Definition[] {
  const { lookup } = site;
  const container = lookup.container(definition.owner);
  const type = { container, side: definition.side, isExact: true };
  const heirs = lookup.allContainers().filter((other) => other.bodies.length > 0 && areKin(site, container, other));
  const inherited = heirs.flatMap((heir) => lookup.method({ ...type, container: heir }, name));
  const floating =
    definition.reach === "floating" ? lookup.index.named(name).filter(({ file }) => file === definition.file) : [];
  const found = [...lookup.method(type, name), ...inherited, floating].flat();
  return found.filter((other) => other.owner !== TOP_LEVEL || isNear(workspace, site, other));
}

/** `rivals` has the mentions that already have the new stem. */
export function checkClashes(workspace: Workspace, linked: Linked, rivals: readonly Mention[], stem: string): void {
  const [first] = linked.meanings.keys();
  const oldStem = stemOf(first.text);
  const clash = (other: Referent, mention: Mention): Refusal => {
    const name = isDefinition(other) ? `\`${fullNameOf(other)}\`` : `the variable \`${stem}\``;
    return new Refusal(`At ${placeOf(mention)}, the new name would clash with ${name}.`);
  };

  for (const [mention, { sure }] of linked.meanings) {
    const { site, node } = mention;
    const isLocal = sure.some((referent) => referent instanceof Binding);
    // A local may hide a function that its scope does not use. But a closure outside a `def` would assign it.
    const matters = (other: Referent): boolean =>
      !isLocal || !isDefinition(other) || (!site.isInDef && other.owner === site.container.path);
    if (!isLocal && node.kind === "Def" && IMPLIED_METHODS.includes(stem)) {
      throw new Refusal(`Myst or its library calls any method named \`${stem}\`.`);
    }
    const other = reachableAs(workspace, mention, stem).find(matters);
    if (other) throw clash(other, mention);

    const definition = sure.find((one) => one instanceof WrittenDefinition && one.node === node);
    if (!(definition instanceof WrittenDefinition) || isLocal) continue;
    const [rival] = rivalsOf(workspace, mention, definition, definition.name.replace(oldStem, stem));
    if (rival) throw clash(rival, mention);
  }

  for (const rival of rivals) {
    const isCaptured = (referent: Referent): boolean => linked.referents.has(referent);
    if (reachableAs(workspace, rival, oldStem).some(isCaptured)) {
      throw new Refusal(`The new name would clash with the \`${rival.text}\` at ${placeOf(rival)}.`);
    }
  }
}
