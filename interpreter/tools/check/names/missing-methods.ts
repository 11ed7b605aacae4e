// Calls on a receiver whose type is known.
import type { ValueType } from "../../../analysis/model/container.js";
import { type Definition, shownPath } from "../../../analysis/model/definition.js";
import { nodesAround } from "../../../analysis/model/nodes-around.js";
import type { Site } from "../../../analysis/model/site.js";
import { type PossibleTypes, typeOf } from "../../../analysis/model/value-types.js";
import type { Use } from "../../../analysis/resolver/scopes.js";
import type { Arguments, Expression, Name } from "../../../syntax/tree.js";
import { withoutParentheses } from "../../../syntax/walk.js";
import type { Findings } from "./findings.js";
import { explainMissingMethod } from "./hints.js";
import { checkArguments } from "./impossible-calls.js";

const isNil = ({ container, side }: ValueType): boolean => container.path === "Nil" && side === "instance";
const isBoolean = ({ container, side }: ValueType): boolean => container.path === "Boolean" && side === "instance";

/** The types that a receiver may have when the call is made. */
export function receiverTypes(site: Site, receiver: Expression, isSafe = false): PossibleTypes {
  const types = typeOf(site, receiver);
  if (types === undefined) return undefined;
  if (isSafe && types.some(isNil)) return types.length > 1 ? types.filter((type) => !isNil(type)) : undefined;
  // A variable that is only ever `nil` or a Boolean is a setting, if other code looks at it too.
  const isSetting = receiver.kind === "Variable" && types.every((type) => isNil(type) || isBoolean(type));
  const bindings = isSetting ? site.useOf(receiver)?.candidates : undefined;
  return bindings?.some(({ uses }) => uses.length > 2) ? undefined : types;
}

const TYPE_TESTS = ["is_a?", "implements?", "type"];

/** Code that asks for a variable's type may have branches for types that the variable does not have today. */
function isTypeTested(site: Site, receiver: Expression): boolean {
  const { tree } = site.file;
  const isTest = ({ start, end, access }: Use): boolean => {
    if (access !== "read") return false;
    const parent = nodesAround(tree, start).at(-2);
    if (parent?.kind === "Call") return parent.receiver?.end === end && TYPE_TESTS.includes(parent.name.text);
    return parent?.kind === "Match" || parent?.kind === "MatchAssignment";
  };
  const bindings = receiver.kind === "Variable" ? site.useOf(receiver)?.candidates : undefined;
  return bindings?.some(({ uses }) => uses.some(isTest)) ?? false;
}

export interface Send {
  readonly receiver: Expression | undefined;
  readonly name: Name;
  /** Undefined where the method is only captured, or its arguments do not show. */
  readonly call: Arguments | undefined;
}

export function checkSend(findings: Findings, site: Site, types: PossibleTypes, send: Send): void {
  if (types === undefined) return;
  const { receiver, name, call } = send;
  const members =
    types.length === 1
      ? site.method(types[0], name.text, name.start)
      : types.flatMap((type) => site.method(type, name.text, name.start));
  if (members.length === 0 && receiver && isTypeTested(site, receiver)) return;
  const others = (): Definition[] => types.flatMap((type) => findings.doubts.forMethod(type, name.text));
  if (members.length === 0 && others().length === 0) {
    findings.addFailure("missing-method", name, () => explainMissingMethod(findings, types, name));
  } else if (isPrivate(members) && receiver && withoutParentheses(receiver).kind !== "Self" && others().length === 0) {
    findings.addFailure("missing-method", name, () => ({
      message: `The method \`${name.text}\` of ${shownPath(types[0].container.path)} is private.`,
      hint: `It can be called only from inside, as a bare \`${name.text}\` or as \`self.${name.text}\`.`,
    }));
  } else if (call) checkArguments(findings, name, call, members, others);
}

/** One private clause makes the method so, unless it is another program's or comes later. */
function isPrivate(members: readonly (readonly Definition[])[]): boolean {
  if (members.length !== 1 || !members[0][0].isPrivate) return false;
  const source = members[0][0].place?.source;
  return members[0].every((clause) => clause.isPrivate || clause.place?.source === source);
}
