// Carries out `include`, `extend` and `implements`. The hooks and contracts that they bring wait for the end of the
// type's body, so that they see all of its methods.

import { brokenContractMessage } from "../abi.js";
import { isPrivate, Search } from "../dispatch/lookup.js";
import type { Runtime } from "../runtime.js";
import type { EmittedLine } from "../units/loaded-unit.js";
import { Functor } from "../values/functors.js";
import type { Value } from "../values/values.js";
import { ancestorsOf } from "./ancestors.js";
import { type BodyEndTasks, Container, MystModule, MystType, Protocol } from "./containers.js";
import { firstUnmetHead } from "./matching.js";

/** Runs the `included` and `extended` hooks, and then checks the contracts. */
export function runBodyEndTasks(runtime: Runtime, type: MystType, { hooks, contracts }: BodyEndTasks): void {
  // A hook may itself include a module. While the body is open, that appends to these lists, and the loops see it.
  for (const { module, name } of hooks) {
    const hook = module.table.cell(name).value;
    if (hook instanceof Functor && hook.takes(1)) runtime.callBlock(hook, module, type);
  }
  for (const { protocol, statedAt } of contracts) {
    const head = firstUnmetHead(runtime, protocol, type.instances);
    if (head === undefined) continue;
    const place = statedAt.unit.traceLineAt(statedAt.line);
    const message = brokenContractMessage(type.name, protocol.name, head, `${place?.path}:${place?.line}`);
    const found = new Search(runtime, head.name).amongMethods(type.instances);
    const advice = `\`${head.name}\` is private, and so meets no protocol. Leave \`private\` out.`;
    throw runtime.error("ProtocolError", message, found && isPrivate(found) ? { kind: "advice", advice } : undefined);
  }
}

/** Leaves the tasks for the end of the type's body, or runs them at once if none of its bodies is running. */
function runAtBodyEnd(runtime: Runtime, type: MystType, tasks: BodyEndTasks): void {
  if (!runtime.level.moduleHooks || runtime.repeatsDefinitions) return;
  const body = type.openBodies.at(-1);
  body?.hooks.push(...tasks.hooks);
  body?.contracts.push(...tasks.contracts);
  if (body === undefined) runBodyEndTasks(runtime, type, tasks);
}

export function include(runtime: Runtime, self: Value, module: Value, statedAt: EmittedLine): Value {
  if (!(module instanceof MystModule)) {
    throw runtime.error("TypeError", `Cannot include non-module value. Got ${runtime.stringifier.brief(module)}`);
  }
  if (!(self instanceof Container)) throw runtime.error("TypeError", "Cannot include in non-container type.");
  putFirst(runtime, self.included, module);
  if (self instanceof MystType) {
    const modules = [module, ...ancestorsOf(module.dispatch, runtime.level)];
    const contracts = modules.flatMap(({ protocols }) => protocols.map((protocol) => ({ protocol, statedAt })));
    runAtBodyEnd(runtime, self, { hooks: [{ module, name: "included" }], contracts });
  }
  return module;
}

export function extend(runtime: Runtime, self: Value, module: Value): Value {
  if (!(module instanceof MystModule)) {
    throw runtime.error("TypeError", `Cannot extend non-module. Got ${runtime.stringifier.brief(module)}`);
  }
  if (!(self instanceof MystType)) throw runtime.error("TypeError", "Cannot extend from non-type.");
  putFirst(runtime, self.extended, module);
  runAtBodyEnd(runtime, self, { hooks: [{ module, name: "extended" }], contracts: [] });
  return module;
}

function putFirst(runtime: Runtime, modules: MystModule[], module: MystModule): void {
  if (modules[0] === module) return;
  const position = modules.indexOf(module);
  if (position !== -1) modules.splice(position, 1);
  modules.unshift(module);
  runtime.caches.clearAll();
}

/** Carries out `implements protocol`. A module only records it, for the types that include the module. */
export function implement(runtime: Runtime, self: Value, protocol: Value, statedAt: EmittedLine): Value {
  if (!(protocol instanceof Protocol)) {
    throw runtime.error("TypeError", `Cannot implement non-protocol. Got ${runtime.stringifier.brief(protocol)}`);
  }
  if (!(self instanceof Container))
    throw runtime.error("TypeError", "Cannot implement a protocol outside a type or module.");
  self.protocols.push(protocol);
  if (self instanceof MystType) runAtBodyEnd(runtime, self, { hooks: [], contracts: [{ protocol, statedAt }] });
  return protocol;
}
