// The names that completion offers, a function for each kind.
import { type BuiltInLibrary, UNIVERSAL } from "../../analysis/model/built-ins.js";
import type { Member } from "../../analysis/model/container.js";
import { type Definition, type DefinitionKind, isConstantName, TOP_LEVEL } from "../../analysis/model/definition.js";
import type { Site } from "../../analysis/model/site.js";
import type { PossibleTypes } from "../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../analysis/model/written-definition.js";
import type { Binding } from "../../analysis/resolver/scopes.js";
import type { Level } from "../../releases.js";
import { keywordsAt } from "../../syntax/tokens.js";
import type { AnyCall } from "./cursor.js";
import { guessType } from "./names/guess-type.js";
import { assignmentsAmongKin } from "./names/kin.js";
import { isKeptByDependency, isNear } from "./names/nearness.js";
import { bestOf, labelsTakenBy, Search } from "./names/search.js";
import type { Workspace } from "./workspace.js";

export type CandidateKind = DefinitionKind | "method" | "argument" | "keyword" | "file" | "folder";

export interface Candidate {
  readonly label: string;
  readonly kind: CandidateKind;
  /** For `describe`. Heads and doc texts take time to find, so ask only for the candidate that is selected. */
  definitions(): readonly Definition[];
}

const none = (): Definition[] => [];

/** Leaves out operators, setters, and what only the language or the library calls. */
const isOffered = (name: string): boolean => /^(?!__|initialize$)[A-Za-z_]\w*[?!]?$/.test(name);

function candidateFor(definitions: readonly Definition[], isAfterDot = false): Candidate {
  const [{ name, kind }] = definitions;
  return { label: name, kind: isAfterDot && kind === "function" ? "method" : kind, definitions: () => definitions };
}

/** `typedAt` is where the word at the cursor starts, which is not offered on its own account. */
export function variablesAndFunctions(workspace: Workspace, site: Site, offset: number, typedAt: number): Candidate[] {
  const { lookup, file, self, container } = site;
  const lastWrite = ({ definitions }: Binding): number =>
    definitions.reduce((last, { start }) => (start < typedAt ? Math.max(last, start) : last), -1);
  const locals = site
    .localsAt(offset)
    .filter((binding) => lastWrite(binding) >= 0)
    .sort((one, other) => lastWrite(other) - lastWrite(one))
    .map(({ name }): Candidate => ({ label: name, kind: "variable", definitions: none }));
  const isUsable = (one: Definition): boolean => {
    if (!(one instanceof WrittenDefinition)) return true;
    if (one.kind !== "variable") return !isKeptByDependency(workspace, site, one);
    return one.file === file ? site.isInDef || one.nameNode.start < typedAt : isNear(workspace, site, one);
  };
  const members = lookup
    .bareNames(self, container)
    .filter(isOffered)
    .flatMap((name) => {
      const usable = lookup.bare(self, container, name).find((member) => member.some(isUsable));
      return usable ? [candidateFor(usable)] : [];
    });
  const isVariable = ({ kind }: Candidate): boolean => kind === "variable";
  return [...locals, ...members.filter(isVariable), ...members.filter((one) => !isVariable(one))];
}

export function constants(site: Site, offset: number): Candidate[] {
  const { lookup, self, container } = site;
  const locals = site.localsAt(offset).filter(({ name }) => isConstantName(name));
  return [
    ...locals.map(({ name }): Candidate => ({ label: name, kind: "constant", definitions: none })),
    ...lookup.constantNames(self, container).flatMap((name) => {
      const [member] = lookup.constant(self, container, name);
      return member ? [candidateFor(member)] : [];
    }),
  ];
}

export function instanceVariables(site: Site, typedAt: number): Candidate[] {
  const { lookup, file } = site;
  return [...lookup.index.names()].flatMap((name) => {
    if (name[0] !== "@") return [];
    const first = assignmentsAmongKin(site, name).find((one) => one.file !== file || one.nameNode.start !== typedAt);
    return first ? [candidateFor([first])] : [];
  });
}

const methodNamesByLibrary = new WeakMap<BuiltInLibrary, readonly string[]>();

function libraryMethodNames(library: BuiltInLibrary): readonly string[] {
  const known = methodNamesByLibrary.get(library);
  if (known) return known;
  const types = [...library.containers.values()].filter(({ kind }) => kind === "type");
  const mixins = [...types.flatMap(({ included }) => included), UNIVERSAL.instance];
  const names = [
    ...types.flatMap((type) => [...type.names("instance")]),
    ...[...new Set(mixins)].flatMap((path) => [...(library.containers.get(path)?.names("static") ?? [])]),
  ];
  const isPublic = (name: string): boolean => library.named(name).some(({ isPrivate }) => !isPrivate);
  const offered = [...new Set(names)]
    .filter((name) => isOffered(name) && !isConstantName(name) && isPublic(name))
    .sort();
  methodNamesByLibrary.set(library, offered);
  return offered;
}

/** The file's own methods come first, then the library's, and then those of other files. */
function methodsOfAllTypes({ lookup, file }: Site): Candidate[] {
  const isMethod = ({ kind, owner, isPrivate }: Definition): boolean =>
    (kind === "function" || kind === "head") && owner !== TOP_LEVEL && !isPrivate;
  const own = file.definitions.filter(isMethod).map(({ name }) => name);
  const written = [...lookup.index.names()].filter((name) => lookup.index.named(name).some(isMethod));
  return [...own.filter(isOffered), ...libraryMethodNames(lookup.library), ...written.filter(isOffered)].map(
    (label) => ({
      label,
      kind: "method",
      definitions: () => lookup.everywhere(label).filter(isMethod),
    }),
  );
}

export function methods(site: Site, receivers: PossibleTypes, seesPrivate: boolean): Candidate[] {
  if (receivers === undefined) return methodsOfAllTypes(site);
  const { lookup } = site;
  const members = receivers.flatMap((receiver) =>
    lookup
      .methodNames(receiver)
      .filter(isOffered)
      .map((name) => lookup.method(receiver, name)[0]),
  );
  // What every record has, such as `to_map`, stands at the record's name. It comes after what the program wrote.
  const rank = ([first]: Member): number =>
    Number(!(first instanceof WrittenDefinition) || first.nameNode.start === first.parent?.nameNode.start);
  return members
    .filter(([{ isPrivate }]) => seesPrivate || !isPrivate)
    .sort((one, other) => rank(one) - rank(other))
    .map((member) => candidateFor(member, true));
}

/** The names that the call can still take. */
export function labels(workspace: Workspace, site: Site, call: AnyCall, typedAt: number): Candidate[] {
  const given = call.args.flatMap((one) =>
    one.kind === "NamedArgument" && one.start !== typedAt ? one.name.text : [],
  );
  const positional = call.args.filter(
    ({ kind, end }) => kind !== "NamedArgument" && kind !== "Missing" && end < typedAt,
  );
  return bestOf(new Search(workspace, site, call.start).callee(call, guessType)).flatMap((clause) => {
    const filled = clause.shape?.max === Number.POSITIVE_INFINITY ? 0 : positional.length;
    const names = labelsTakenBy(clause)
      .slice(filled)
      .filter((name) => !given.includes(name));
    return names.map((name): Candidate => ({ label: `${name}:`, kind: "argument", definitions: () => [clause] }));
  });
}

export function keywords(level: Level): Candidate[] {
  const later = {
    protocol: level.protocols,
    implements: level.protocols,
    struct: level.layouts,
    defrecord: level.records,
    private: level.privateMethods,
    super: level.superCalls,
    callinfo: level.callinfo,
  };
  const words = [
    ...keywordsAt(level).keys(),
    ...Object.entries(later).flatMap(([word, isThere]) => (isThere ? word : [])),
  ];
  return words.map((label) => ({ label, kind: "keyword", definitions: none }));
}
