// What one mention of a name refers to.
import { type Definition, TOP_LEVEL } from "../../../analysis/model/definition.js";
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Site } from "../../../analysis/model/site.js";
import { type PossibleTypes, typeOf, typeOfPath } from "../../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import { Binding, type Use } from "../../../analysis/resolver/scopes.js";
import { labelOf } from "../../../syntax/pattern-variables.js";
import type { AnyNode, Parameter } from "../../../syntax/tree.js";
import type { AnyCall } from "../cursor.js";
import type { Workspace } from "../workspace.js";
import { guessType } from "./guess-type.js";
import { assignmentsAmongKin } from "./kin.js";
import type { Mention } from "./mentions.js";
import { isNear, preferNear } from "./nearness.js";
import { bestOf, type Found, joined, labelsTakenBy, NOTHING, parametersOf, Search } from "./search.js";

/** A parameter as callers see it, who may pass it by name. */
export class Label {
  private static readonly known = new WeakMap<AnyNode, Label>();

  private constructor(
    readonly file: IndexedFile,
    readonly node: AnyNode,
  ) {}

  /** Takes a parameter that has a name. A record's `with` shares the labels of its fields. */
  static of(file: IndexedFile, { variable, pattern }: Parameter): Label {
    const node = (variable ?? pattern) as AnyNode;
    if (!Label.known.has(node)) Label.known.set(node, new Label(file, node));
    return Label.known.get(node) as Label;
  }
}

export type Referent = Definition | Binding | Label;
export type Meaning = Found<Referent>;

export const isDefinition = (referent: Referent): referent is Definition =>
  !(referent instanceof Binding || referent instanceof Label);

/** `typesOf` tells the types of receivers. By default it tells only those that the source proves. */
export function meaningOf(workspace: Workspace, mention: Mention, typesOf = typeOf): Meaning {
  const { role, site, text, start } = mention;
  const search = new Search(workspace, site, start);
  switch (role) {
    case "name":
      return joined([ofName(workspace, mention, search), asParameter(mention)]);
    case "instanceVariable":
      return joined([ofInstanceVariable(workspace, site, text), asParameter(mention)]);
    case "member":
      return joined(methodsCalledBy(mention, text).map((name) => search.method(receiverOf(mention, typesOf), name)));
    case "label":
      return ofLabel(search.callee(mention.parent as AnyCall, typesOf), text);
    default:
      return NOTHING;
  }
}

/** What to show for a mention. Unlike `meaningOf`, it guesses the types of receivers, and follows `super`. */
export function likelyReferents(workspace: Workspace, mention: Mention): readonly Referent[] {
  const { site, node, start, role, text } = mention;
  const isSuper = role === "name" && text === "super" && node.kind === "Call";
  return bestOf(isSuper ? new Search(workspace, site, start).callee(node) : meaningOf(workspace, mention, guessType));
}

function receiverOf({ site, node, start }: Mention, typesOf = typeOf): PossibleTypes {
  if (node.kind === "Call") return node.receiver && typesOf(site, node.receiver);
  if (node.kind !== "Path") return undefined;
  const position = node.names.findIndex((name) => name.start === start);
  return typeOfPath(site, node, position);
}

export function isAssigned({ node, parent }: Mention): boolean {
  return "target" in parent && parent.target === node;
}

/** `a.size = 1` calls `size=`, and `a.size += 1` calls `size` too. */
function methodsCalledBy(mention: Mention, name: string): string[] {
  if (!isAssigned(mention)) return [name];
  return mention.parent.kind === "OpAssignment" ? [name, `${name}=`] : [`${name}=`];
}

function asParameter({ site, node, parent }: Mention): Meaning {
  const isLabel = parent.kind === "Parameter" && node === (parent.variable ?? parent.pattern) && labelOf(parent);
  return isLabel ? { sure: [Label.of(site.file, parent)], possible: [] } : NOTHING;
}

/** A clause of the library stands for its own parameter. */
export function ofLabel({ sure, possible }: Found, name: string): Meaning {
  const labelsIn = (clause: Definition): Referent[] => {
    if (!(clause instanceof WrittenDefinition)) return labelsTakenBy(clause).includes(name) ? [clause] : [];
    const parameters = parametersOf(clause).filter((parameter) => labelOf(parameter) === name);
    return parameters.map((parameter) => Label.of(clause.file, parameter));
  };
  return { sure: sure.flatMap(labelsIn), possible: possible.flatMap(labelsIn) };
}

function ofInstanceVariable(workspace: Workspace, site: Site, name: string): Found {
  const { lookup, container } = site;
  const all = lookup.index.named(name);
  // The model has no container for a type in a block, and a top-level function may run on any value.
  if (site.isLocal || container.path === TOP_LEVEL)
    return { sure: preferNear(workspace, site, [all]).flat(), possible: [] };
  const kin = assignmentsAmongKin(site, name);
  return { sure: preferNear(workspace, site, [kin.length > 0 ? kin : all]).flat(), possible: [] };
}

/** All the clauses or assignments of what the mention defines. */
function definedBy(workspace: Workspace, { site, text, start }: Mention, isLocal: boolean): Definition[] {
  const { lookup, file } = site;
  const namesakes = lookup.index.named(text);
  const own = namesakes.find((one) => one.file === file && one.nameNode.start === start);
  if (own === undefined) return [];
  // A field is a method and an instance variable too.
  if (own.isGiven) return file.definitions.filter(({ nameNode }) => nameNode.start === start);
  if (isLocal) return [own];
  if (own.reach === "floating" || own.kind === "head") {
    return namesakes.filter((one) => one.file === file && one.owner === own.owner && one.reach === own.reach);
  }
  return preferNear(workspace, site, [lookup.container(own.owner)[own.side].get(text) ?? []]).flat();
}

function ofName(workspace: Workspace, mention: Mention, search: Search): Meaning {
  const { site, text, start, node } = mention;
  const use = site.useOf(mention);
  if (node.kind === "Regex" && use === undefined) return NOTHING;
  // The resolver passes over the restrictions of declarations and of a protocol's heads.
  if ((node.kind === "Path" || node.kind === "Constant") && use === undefined) return search.name(text);
  const bindings = use ? [...(use.access === "write" ? [] : use.candidates), ...use.targets] : [];
  const locals = bindings.filter(({ scope }) => !scope.isOpen);
  const defined = definedBy(workspace, mention, locals.length > 0);
  // A closure shares a variable of the open scope around it, if there is one.
  const isShared =
    locals.length < bindings.length && (locals.length > 0 || (use?.access !== "read" && !use?.scope.isOpen));
  const shared = isShared ? (site.container.static.get(text) ?? []) : [];
  const own: Meaning = {
    sure: [...locals, ...defined, ...shared.filter((one) => isNear(workspace, site, one))],
    possible: [],
  };
  if (use === undefined || use.access === "write" || (locals.length > 0 && use.isAssigned)) return own;

  const around = site.isLocal ? (site.outer?.localsAt(start).filter(({ name }) => name === text) ?? []) : [];
  if (around.length > 0) return joined([own, { sure: around, possible: [] }]);
  const found = search.name(text);
  if (node.kind !== "Variable" || !isWrittenBefore(use)) return joined([own, found]);
  // A variable that each arm of a conditional assigns is not meant as the function of its name.
  return joined([own, { sure: found.sure.filter(({ kind }) => kind === "variable"), possible: [] }]);
}

function isWrittenBefore({ candidates, start }: Use): boolean {
  return candidates.some(({ definitions }) => definitions.some((write) => write.start < start));
}
