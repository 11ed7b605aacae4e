import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { holds } from "../../analysis/model/nodes-around.js";
import { Binding } from "../../analysis/resolver/scopes.js";
import { Source } from "../../syntax/source.js";
import { Label, likelyReferents, type Referent } from "./names/meaning.js";
import { mentionAt } from "./names/mentions.js";
import type { Location, Workspace } from "./workspace.js";

function locationOf(referent: Referent, file: IndexedFile): Location | undefined {
  if (referent instanceof Label)
    return { source: referent.file.source, start: referent.node.start, end: referent.node.end };
  if (referent instanceof Binding) {
    const [first] = referent.definitions.toSorted((one, other) => one.start - other.start);
    return first && { source: file.source, start: first.start, end: first.end };
  }
  const { place } = referent;
  return place && { source: place.source, start: place.nameSpan.start, end: place.nameSpan.end };
}

/** Gives all clauses of a function, the first assignment of a variable, or the start of a required file. */
export function findDefinitions(workspace: Workspace, file: IndexedFile, offset: number): Location[] {
  const { model, view } = workspace.checker;
  const path = file.requires.find(({ node }) => holds(node.value, offset))?.path;
  if (path !== undefined) {
    return [{ source: model.files.get(path)?.source ?? view.read(path) ?? new Source(path, ""), start: 0, end: 0 }];
  }
  const mention = mentionAt(model.lookup, file, offset);
  const referents = mention ? likelyReferents(workspace, mention) : [];
  const firstVariable = referents.find((referent) => "kind" in referent && referent.kind === "variable");
  const locations = (firstVariable ? [firstVariable] : referents).flatMap(
    (referent) => locationOf(referent, file) ?? [],
  );
  return [...new Map(locations.map((found) => [`${found.start} ${found.source.path}`, found])).values()];
}
