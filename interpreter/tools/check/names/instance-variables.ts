import type { Container } from "../../../analysis/model/container.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import type { Site } from "../../../analysis/model/site.js";
import { nearestNames } from "../../../runtime/errors/nearest-names.js";
import type { InstanceVariable } from "../../../syntax/tree.js";
import type { Findings } from "./findings.js";
import { suggest } from "./hints.js";

/** For each name, the paths of the containers whose code assigns it. */
const assignersByLookup = new WeakMap<Lookup, Map<string, ReadonlySet<string>>>();

function assignersOf(lookup: Lookup, name: string): ReadonlySet<string> {
  if (!assignersByLookup.has(lookup)) assignersByLookup.set(lookup, new Map());
  const known = assignersByLookup.get(lookup) as Map<string, ReadonlySet<string>>;
  if (!known.has(name)) known.set(name, new Set(lookup.index.named(name).map(({ owner }) => owner)));
  return known.get(name) as ReadonlySet<string>;
}

/** False only if code that runs on the same value is sure not to assign the variable. */
function mayBeAssigned({ lookup, doubts, library }: Findings, site: Site, name: string): boolean {
  const assigners = assignersOf(lookup, name);
  const self = doubts.selfAt(site, !lookup.level.closuresKeepSelf);
  if (self?.container.kind !== "type") return assigners.size > 0 || library.usesInstanceVariable(name);
  const family = [self.container, ...doubts.subtypesOf(self.container)].map((container) => ({ ...self, container }));
  const related = new Set(family.flatMap((type) => lookup.ancestry(type)).flatMap((one) => one.outwardChain()));
  const isLibraryCode = ({ builtIn, path }: Container): boolean =>
    builtIn !== undefined && !["", "Std", "Type", "Object"].includes(path);
  if ([...related].some(isLibraryCode) && library.usesInstanceVariable(name)) return true;
  const isOpen = lookup.index.hasFloatingMixin || family.some((type) => doubts.isOpen(type));
  // A type that is defined in a function has no place in the model, and may be a subtype.
  const isUnplaced = ({ isAlias, bodies, builtIn }: Container): boolean => isAlias || (bodies.length === 0 && !builtIn);
  return Array.from(assigners, (path) => lookup.container(path)).some(
    (one) => isOpen || related.has(one) || isUnplaced(one),
  );
}

export function checkInstanceVariable(findings: Findings, site: Site, node: InstanceVariable): void {
  const { lookup, file } = findings;
  const { name } = node;
  if (assignersOf(lookup, name).has(site.container.path)) return;
  if (mayBeAssigned(findings, site, name) || findings.isBeyondSight(name)) return;
  const family = lookup.ancestry(site.self).map(({ path }) => path);
  const assigned = (findings.mayGuess ? file.definitions : [])
    .filter(({ kind, owner }) => kind === "instanceVariable" && family.includes(owner))
    .map((definition) => definition.name);
  findings.addSlip("unassigned-instance-variable", node, {
    message: `\`${name}\` is read and never assigned, so it is always \`nil\`.`,
    hint: "Check its spelling, or give it a value, as in `initialize`.",
    ...suggest(node, nearestNames(name, assigned)),
  });
}
