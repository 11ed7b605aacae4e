// Finds the definitions that a bare name, a method or a call's arguments lead to.

import type { Member, ValueType } from "../../../analysis/model/container.js";
import { type Definition, isConstantName, TOP_LEVEL } from "../../../analysis/model/definition.js";
import { doubtsOf } from "../../../analysis/model/doubts.js";
import type { Site } from "../../../analysis/model/site.js";
import { type PossibleTypes, typeOf } from "../../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import { labelOf } from "../../../syntax/pattern-variables.js";
import type { Call, Parameter } from "../../../syntax/tree.js";
import type { AnyCall } from "../cursor.js";
import type { Workspace } from "../workspace.js";
import { isNear, preferNear } from "./nearness.js";

export interface Found<T = Definition> {
  /** What the lookup finds. All of these must keep the same name. */
  readonly sure: readonly T[];
  /** What else it may find, depending on values that the source does not show. */
  readonly possible: readonly T[];
}

export const NOTHING: Found<never> = { sure: [], possible: [] };

export const bestOf = <T>({ sure, possible }: Found<T>): readonly T[] => (sure.length > 0 ? sure : possible);

export const joined = <T>(parts: readonly Found<T>[]): Found<T> => ({
  sure: [...new Set(parts.flatMap(({ sure }) => sure))],
  possible: [...new Set(parts.flatMap(({ possible }) => possible))],
});

/** Looks names up for the code at one offset of a site. */
export class Search {
  constructor(
    private readonly workspace: Workspace,
    private readonly site: Site,
    private readonly offset: number,
  ) {}

  /** Takes a constant, or a bare name that is no local. */
  name(name: string): Found {
    const { site, offset } = this;
    const sure = this.unhidden(isConstantName(name) ? site.constant(name, offset) : site.bare(name, offset));
    if (sure.length === 0) return this.anywhere(name);
    if (isConstantName(name)) return { sure, possible: [] };
    const doubts = doubtsOf(site.lookup).forName(site, name);
    return { sure, possible: doubts.filter((other) => this.mayTakeOver(other)) };
  }

  method(receivers: PossibleTypes, name: string): Found {
    if (receivers === undefined) return this.anywhere(name);
    return joined(receivers.map((receiver) => this.methodOf(receiver, name)));
  }

  /** The clauses that a call may run, or for a record its `defrecord`. A function held in a variable gives none. */
  callee(call: AnyCall, typesOf = typeOf): Found {
    if (call.kind === "ValueCall") return NOTHING;
    const { site } = this;
    if (call.kind === "Instantiation") return this.constructors(typesOf(site, call.type));
    const { sure, possible } = call.receiver
      ? this.method(typesOf(site, call.receiver), call.name.text)
      : this.bareCallee(call);
    const isFunction = ({ kind }: Definition): boolean => kind === "function";
    return { sure: sure.filter(isFunction), possible: possible.filter(isFunction) };
  }

  private bareCallee({ name }: Call): Found {
    const { lookup, file, node, self } = this.site;
    if (name.text === "super" && node?.kind === "Def") {
      const isInherited = ({ owner }: Definition): boolean => owner !== self.container.path && owner !== TOP_LEVEL;
      return { sure: [], possible: lookup.method(self, node.name.text).flat().filter(isInherited) };
    }
    const use = this.site.useOf(name);
    if (!use?.isBoundByFrame) return this.name(name.text);
    const starts = new Set(use.candidates.flatMap(({ definitions }) => definitions.map(({ start }) => start)));
    const local = file.definitions.filter(({ nameNode }) => starts.has(nameNode.start));
    return local.length > 0 || use.isAssigned ? { sure: local, possible: [] } : this.name(name.text);
  }

  private constructors(types: PossibleTypes): Found {
    if (types === undefined) return this.anywhere("initialize");
    return joined(
      types.map(({ container }) => {
        const records = container.bodies.filter(({ node }) => node.kind === "TypeDef" && node.fields);
        const fields = container.builtIn?.fields ? [container.builtIn.fields] : this.unhidden([records]);
        if (fields.length > 0) return { sure: fields, possible: [] };
        return this.methodOf({ container, side: "instance", isExact: true }, "initialize");
      }),
    );
  }

  private methodOf(receiver: ValueType, name: string): Found {
    const { workspace, site, offset } = this;
    const sure = this.unhidden(site.method(receiver, name, offset));
    const doubts = doubtsOf(site.lookup).forMethod(receiver, name);
    if (sure.length === 0) return { sure, possible: preferNear(workspace, site, [doubts]).flat() };
    const isOverride = (other: Definition): boolean => other.owner !== TOP_LEVEL && other.reach !== "floating";
    return { sure, possible: doubts.filter((other) => isOverride(other) && isNear(workspace, site, other)) };
  }

  private anywhere(name: string): Found {
    const all = this.site.lookup.everywhere(name);
    // A top-level variable answers on any value, but nobody relies on that while there is a method of its name.
    const methods = all.filter(({ kind, owner }) => kind !== "variable" || owner !== TOP_LEVEL);
    return { sure: [], possible: preferNear(this.workspace, this.site, [methods.length > 0 ? methods : all]).flat() };
  }

  /** True if a bare call may find this definition first, because the code runs with another `self`. */
  private mayTakeOver(other: Definition): boolean {
    const { lookup, container } = this.site;
    if (!(other instanceof WrittenDefinition) || other.kind !== "function" || other.reach === "floating") return false;
    if (!isNear(this.workspace, this.site, other)) return false;
    if (container.kind === "type" || container.path === TOP_LEVEL) return true;
    const owner = lookup.container(other.owner);
    const isHeir = lookup.ancestry({ container: owner, side: other.side, isExact: true }).includes(container);
    return isHeir || owner.outwardChain().includes(container);
  }

  /** Keeps the members up to the first that is there by the time that the code runs. */
  private unhidden(members: readonly Member[]): Definition[] {
    const { workspace, site, offset } = this;
    const near = preferNear(workspace, site, members);
    const isThere = (definition: Definition): boolean => {
      if (!(definition instanceof WrittenDefinition) || definition.isGiven) return true;
      const { reach, file, node } = definition;
      // What a later release added to a library file gives way to a program's own definition.
      if (workspace.checker.view.isInLibrary(file.path)) return false;
      const definedAt = node.kind === "Assignment" ? node.end : node.start;
      return reach === "sure" && (site.isInDef || file !== site.file || definedAt <= offset);
    };
    const last = near.findIndex((member) => member.some(isThere));
    return (last === -1 ? near : near.slice(0, last + 1)).flat();
  }
}

/** The parameters of a written clause, or the fields of a record. */
export function parametersOf({ node }: WrittenDefinition): readonly Parameter[] {
  if (node.kind === "TypeDef") return node.fields?.parameters ?? [];
  return node.kind === "Def" ? node.parameters : [];
}

/** The names under which a clause takes arguments. */
export function labelsTakenBy(clause: Definition): string[] {
  if (clause instanceof WrittenDefinition) return parametersOf(clause).flatMap((parameter) => labelOf(parameter) ?? []);
  return clause.shape?.labels.match(/\w+/g) ?? [];
}
