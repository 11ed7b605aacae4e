// Which types conform to a protocol, as far as the documented source shows (docs/language.md, "Protocols").
import { arityOf } from "../../../analysis/arity.js";
import type { ClauseDoc, ContainerDoc } from "../model.js";
import { isStub } from "../stubs.js";
import type { Site } from "./site.js";

function meets(clause: ClauseDoc, { node: head }: ClauseDoc): boolean {
  // A native method meets any head.
  if (isStub(clause.source)) return true;
  const { min, max, block } = arityOf(clause.node);
  const count = head.parameters.length;
  return min <= count && count <= max && (block === true || head.blockParameter === undefined);
}

/** For each head, whether the type meets it; or nothing, if no documented method has its name. */
function verdicts({ hierarchy }: Site, type: ContainerDoc, protocol: ContainerDoc): (boolean | undefined)[] {
  const methods = hierarchy.methodsOf(type, "instance");
  return [...protocol.instanceMethods.values()].flatMap(({ name, clauses: heads }) =>
    heads.map((head) => methods.get(name)?.member.clauses.some((clause) => meets(clause, head))),
  );
}

/** The protocols that a type or its ancestors promise, without any that a method of its own breaks. */
export function contractsOf(site: Site, type: ContainerDoc): ContainerDoc[] {
  const { lookup } = site;
  const promises = lookup.lineage(type, "instance").flatMap((ancestor) => ancestor.implements);
  const protocols = new Set(promises.flatMap((promise) => lookup.targetOf(promise) ?? []));
  return [...protocols].filter((protocol) => !verdicts(site, type, protocol).includes(false));
}

export interface Conformers {
  readonly byContract: readonly ContainerDoc[];
  /** These have the methods, but do not say so. */
  readonly byMethods: readonly ContainerDoc[];
}

export function conformersOf(site: Site, protocol: ContainerDoc): Conformers {
  const types = site.containers.filter(({ kind }) => kind === "type");
  const byContract = types.filter((type) => contractsOf(site, type).includes(protocol));
  const byMethods = types.filter((type) => !byContract.includes(type) && verdicts(site, type, protocol).every(Boolean));
  return { byContract, byMethods };
}
