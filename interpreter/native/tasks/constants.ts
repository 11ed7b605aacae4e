// Copies to a task's VM what running the definitions there does not give: constants, the variables of types and
// modules, and the mixins that a hook or a condition added.
import { IVAR_PREFIX, unmangle } from "../../runtime/abi.js";
import type { Failure } from "../../runtime/errors/signals.js";
import { attachStack } from "../../runtime/helpers/support.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Container, MystModule, MystType } from "../../runtime/types/containers.js";
import { Method } from "../../runtime/values/functors.js";
import type { Value } from "../../runtime/values/values.js";
import type { Constants, ContainerState, Member, NamePath } from "./messages.js";
import { findAllNamed, isNamed, namedAt } from "./names.js";
import { copyFailure, isVariableKey, Packer, Uncopyable } from "./packing.js";
import { Unpacker } from "./unpacking.js";

const isConstantName = (name: string): boolean => /^[A-Z]/.test(name);

const shownName = (name: string): string =>
  isVariableKey(name) ? `@${unmangle(name.slice(IVAR_PREFIX.length))}` : name;

function describe(path: NamePath, name: string): string {
  return isConstantName(name) ? `the constant ${[...path, name].join(".")}` : `\`${name}\` of ${path.join(".")}`;
}

export function captureConstants(runtime: Runtime): Constants {
  const named = findAllNamed(runtime);
  const packer = new Packer(runtime);
  const aliases = new Set<string>();
  const pathsOf = (modules: readonly MystModule[]): NamePath[] =>
    modules.map((module) => named.get(module)).filter((path) => path !== undefined);

  function memberOf(path: NamePath, name: string, shown: string, value: Value): Member {
    if (path.length === 0 && !isConstantName(name)) {
      return { name, refusal: `\`${shown}\` is a top-level variable, and a task has none`, isTopLevelVariable: true };
    }
    try {
      return { name, root: packer.add(value) };
    } catch (error) {
      if (!(error instanceof Uncopyable)) throw error;
      return { name, refusal: error.messageFor(describe(path, shown)) };
    }
  }

  function stateOf(container: Container, path: NamePath): ContainerState {
    const members: Member[] = [];
    for (const { name, value } of container.table.assignedCells()) {
      if (value === null || value instanceof Method) continue;
      // A constant that came from a dependency comes from it again in the task.
      if (isConstantName(name) && container.table.topLevel?.definitions.has(name) === false) continue;
      if (isNamed(value) && named.get(value)?.join() === [...path, name].join()) continue;
      if (isNamed(value) && isConstantName(name)) aliases.add(name);
      members.push(memberOf(path, name, name, value));
    }
    const variables = Object.keys(container)
      .filter(isVariableKey)
      .map((key) => memberOf(path, key, shownName(key), Reflect.get(container, key)));
    const extended = container instanceof MystType ? pathsOf(container.extended) : [];
    return { path, members, variables, included: pathsOf(container.included), extended };
  }

  const containers = [...named]
    .flatMap(([container, path]) => (container instanceof Container ? stateOf(container, path) : []))
    .filter(({ path: _path, ...lists }) => Object.values(lists).some((list) => list.length > 0));
  // A task passes on what it was itself refused.
  containers.push({ path: [], members: [...runtime.state(refusedMembers)], variables: [], included: [], extended: [] });
  return { containers, tape: packer.finish().tape, aliases };
}

type Refused = Extract<Member, { refusal: string }>;

const refusedMembers = (): Refused[] => [];

function failureFor(runtime: Runtime, { refusal, isTopLevelVariable }: Refused): Failure {
  const advice = "A task runs only the program's definitions. Pass the value as an argument, or make it a constant.";
  return isTopLevelVariable
    ? runtime.error("NameError", refusal, { kind: "advice", advice })
    : copyFailure(runtime, refusal);
}

/** An instance variable that is not there would read as `nil`. This one raises until it is assigned. */
function refuseVariable(runtime: Runtime, container: Container, member: Refused): void {
  Object.defineProperty(container, member.name, {
    configurable: true,
    get() {
      throw attachStack(failureFor(runtime, member));
    },
    set: (value) => Object.defineProperty(container, member.name, { value, writable: true, enumerable: true }),
  });
}

function restoreMixins(runtime: Runtime, modules: MystModule[], paths: readonly NamePath[]): void {
  const wanted = paths.map((path) => namedAt(runtime, path)).filter((module) => module instanceof MystModule);
  if (wanted.every((module) => modules.includes(module))) return;
  modules.splice(0, modules.length, ...new Set([...wanted, ...modules]));
  runtime.caches.clearAll();
}

export function restoreConstants(runtime: Runtime, { containers, tape }: Constants): void {
  const unpacker = new Unpacker(runtime, tape);

  function restore(path: NamePath, member: Member, store: (value: Value) => void): Refused | undefined {
    if ("refusal" in member) return member;
    try {
      return void store(unpacker.take(member.root));
    } catch (error) {
      if (!(error instanceof Uncopyable)) throw error;
      return { name: member.name, refusal: error.messageFor(describe(path, shownName(member.name))) };
    }
  }

  for (const { path, members, variables, included, extended } of containers) {
    const container = namedAt(runtime, path);
    if (!(container instanceof Container)) continue;
    restoreMixins(runtime, container.included, included);
    if (container instanceof MystType) restoreMixins(runtime, container.extended, extended);
    for (const member of members) {
      const cell = container.table.cell(member.name);
      // The library has made its own. Of those, a program may have changed only ARGV.
      if (cell.value !== null && !(container === runtime.std && member.name === "ARGV")) continue;
      const assign = isConstantName(member.name) ? "assignConstant" : "assign";
      const refused = restore(path, member, (value) => runtime.caches[assign](cell, value));
      if (refused === undefined) continue;
      runtime.state(refusedMembers).push(refused);
      runtime.withheldNames.set(refused.name, () => failureFor(runtime, refused));
    }
    for (const member of variables.filter(({ name }) => !Object.hasOwn(container, name))) {
      const refused = restore(path, member, (value) => Reflect.set(container, member.name, value));
      if (refused) refuseVariable(runtime, container, refused);
    }
  }
}
