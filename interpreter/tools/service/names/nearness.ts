// The model holds all files of a folder as if they were one program. These prefer what a file's own programs define.
import type { Member } from "../../../analysis/model/container.js";
import { type Definition, isConstantName, TOP_LEVEL } from "../../../analysis/model/definition.js";
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import type { Site } from "../../../analysis/model/site.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { Workspace } from "../workspace.js";

const companionsByLookup = new WeakMap<Lookup, Map<IndexedFile, ReadonlySet<IndexedFile>>>();

export function filesRunningWith({ lookup, file }: Site): ReadonlySet<IndexedFile> {
  const known = companionsByLookup.get(lookup) ?? new Map();
  companionsByLookup.set(lookup, known);
  if (!known.has(file)) known.set(file, lookup.requires.runningWith([file]));
  return known.get(file);
}

/** True for the library, and for what some program defines that has the site's file in it. */
export function isNear(workspace: Workspace, site: Site, definition: Definition): boolean {
  if (!(definition instanceof WrittenDefinition) || definition.file === site.file) return true;
  return filesRunningWith(site).has(definition.file) && !isKeptByDependency(workspace, site, definition);
}

/** A dependency has a top level of its own, and shares only the constants there with the program. */
export function isKeptByDependency(
  workspace: Workspace,
  site: Site,
  { owner, name, file }: WrittenDefinition,
): boolean {
  if (owner !== TOP_LEVEL || isConstantName(name) || workspace.checker.view.isInLibrary(file.path)) return false;
  return (workspace.originOf(file.path) === "dependency") !== (workspace.originOf(site.file.path) === "dependency");
}

/** Keeps the near definitions of each member, unless there are none at all. */
export function preferNear(workspace: Workspace, site: Site, members: readonly Member[]): readonly Member[] {
  const near = members.map((member) => member.filter((definition) => isNear(workspace, site, definition)));
  return (near.some(({ length }) => length > 0) ? near : members).filter(({ length }) => length > 0);
}
