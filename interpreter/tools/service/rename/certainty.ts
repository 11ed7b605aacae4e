// Refuses a rename unless every use of the name is known, and is ours to change.
import { type Definition, fullNameOf, TOP_LEVEL } from "../../../analysis/model/definition.js";
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import { Binding } from "../../../analysis/resolver/scopes.js";
import type { AnyCall } from "../cursor.js";
import type { Linked } from "../names/linked-mentions.js";
import { isDefinition, Label, ofLabel } from "../names/meaning.js";
import { type Mention, stemOf } from "../names/mentions.js";
import { filesRunningWith } from "../names/nearness.js";
import { bestOf, Search } from "../names/search.js";
import type { Workspace } from "../workspace.js";
import { placeOf, Refusal } from "./refusal.js";

/** The language or the library calls methods of these names on any value. */
// biome-ignore format: a list of names
export const IMPLIED_METHODS: readonly string[] = [
  "initialize", "to_s", "inspect", "each", "included", "extended", "to_json_value", "to_list", "message", "call",
];

const isRoot = (path: string): boolean => path === "Object" || path === "Type";

/** True if the library may call the method as it calls those of its own types, as `puts` calls `to_s`. */
function mayServeLibrary(lookup: Lookup, { kind, name, side, owner }: Definition): boolean {
  if (kind !== "function" && kind !== "head") return false;
  if (IMPLIED_METHODS.includes(name) && (owner !== TOP_LEVEL || name === "to_s")) return true;
  return (
    (side === "instance" || kind === "head") && lookup.library.named(name).some((other) => other.side === "instance")
  );
}

function checkDefinition(workspace: Workspace, lookup: Lookup, definition: Definition): void {
  if (!(definition instanceof WrittenDefinition)) {
    throw new Refusal(`It is tied to \`${fullNameOf(definition)}\`, which belongs to Myst's library.`);
  }
  if (workspace.originOf(definition.file.path) !== "own") {
    throw new Refusal(`It is defined in ${definition.file.path}, which is not part of this project.`);
  }
  if (definition.isGiven) {
    throw new Refusal("It is a field of a record, whose name is also data: in patterns, `to_map` and JSON.");
  }
  if (mayServeLibrary(lookup, definition)) throw new Refusal("Myst or its library may call this method by its name.");
  if (definition.kind !== "instanceVariable") return;
  const ancestry = lookup.ancestry({ container: lookup.container(definition.owner), side: "instance", isExact: true });
  const builtIn = ancestry.find(({ builtIn, kind, path }) => builtIn && kind === "type" && !isRoot(path));
  if (builtIn) throw new Refusal(`The library's ${builtIn.name} may use this instance variable too.`);
}

/** A parameter may be named by a `**map`, or in a call of a function that is held in a variable. */
function checkHiddenLabels(workspace: Workspace, stem: string, linked: Linked, mentions: readonly Mention[]): void {
  const [first] = linked.meanings.keys();
  const near = mentions.filter(({ site }) => filesRunningWith(first.site).has(site.file));
  const isKey = near.some(({ role, text }) => role === "symbol" && text === stem);
  for (const mention of near) {
    const { role, site, start, parent, text } = mention;
    if (role !== "splat" && (role !== "label" || text !== stem)) continue;
    const callee = new Search(workspace, site, start).callee(parent as AnyCall);
    const { sure, possible } = ofLabel(callee, stem);
    const isUnknown = bestOf(callee).length === 0 && (role === "label" || isKey);
    if (isUnknown || (role === "splat" && [...sure, ...possible].some((label) => linked.referents.has(label)))) {
      throw new Refusal(`The call at ${placeOf(mention)} may pass this parameter by its name.`);
    }
  }
}

function checkWholeProgram({ indexing }: Workspace, { requires }: Lookup, edited: IndexedFile[], stem: string): void {
  if (indexing !== "complete") throw new Refusal("Not all files of the project have been read.");
  const hasStem = ({ source: { text } }: IndexedFile): boolean =>
    text.includes(stem) && text.match(/\w+[?!]?/g)?.some((word) => word === stem) === true;
  const faulty = requires.broken.find(hasStem);
  if (faulty) throw new Refusal(`${faulty.path} has a syntax error. Mend that first.`);
  // A computed `require` may load any file, and so bring the files that are edited into another program.
  const loaders = [...requires.files.values()].filter((file) => file.requires.some(({ request }) => !request));
  if (edited.some((file) => requires.besideUnknownCode.has(file)) || [...requires.runningWith(loaders)].some(hasStem)) {
    throw new Refusal("A `require` is computed or finds no file, so code that is out of sight may use the name.");
  }
  const displaced = edited.find((file) => requires.displaced.has(file));
  if (displaced) throw new Refusal(`${displaced.path} is required inside a type or module.`);
}

/** `mentions` has all those of the name, and the splats. */
export function checkCertainty(
  workspace: Workspace,
  start: Mention,
  linked: Linked,
  mentions: readonly Mention[],
): void {
  const { lookup, file } = start.site;
  const stem = stemOf(start.text);
  const referents = [...linked.referents];
  if (file.errors.length > 0) throw new Refusal("This file has a syntax error. Mend that first.");
  if (referents.length === 0) throw new Refusal("Nothing in this project defines it.");
  for (const definition of referents.filter(isDefinition)) checkDefinition(workspace, lookup, definition);
  for (const [mention, { sure, possible }] of linked.meanings) {
    const { path } = mention.site.file;
    if (workspace.originOf(path) !== "own")
      throw new Refusal(`It is used in ${path}, which is not part of this project.`);
    const other = [...sure, ...possible].find((referent) => !linked.referents.has(referent));
    if (other) {
      const name = isDefinition(other) ? `\`${fullNameOf(other)}\`` : "a parameter of another function";
      throw new Refusal(`The \`${stem}\` at ${placeOf(mention)} may mean this, or ${name}.`);
    }
  }
  if (file.level.namedArguments && referents.some((referent) => referent instanceof Label)) {
    checkHiddenLabels(workspace, stem, linked, mentions);
  }
  if (referents.every((referent) => referent instanceof Binding || referent instanceof Label)) return;
  const edited = Array.from(linked.meanings.keys(), ({ site }) => site.file);
  checkWholeProgram(workspace, lookup, edited, stem);
}
