// `include`, `extend` and `implements`, with the hooks and contracts that follow at the end of a type's body.

import { brokenContractMessage } from "../contract.js";
import type { Runtime } from "../runtime.js";
import { Functor } from "../values/functors.js";
import type { Value } from "../values/values.js";
import { ancestorsOf } from "./ancestors.js";
import { Container, MystModule, MystType, type Obligations, Protocol, type Site } from "./containers.js";
import { unmetHead } from "./protocols.js";

/** Runs the hooks, then checks the contracts. */
export function discharge(runtime: Runtime, type: MystType, { hooks, contracts }: Obligations): void {
  // A hook may itself include a module, which adds to these lists while the body is still open.
  for (const { module, name } of hooks) {
    const hook = module.table.cell(name).value;
    if (hook instanceof Functor && hook.takes(1)) runtime.callBlock(hook, module, type);
  }
  for (const { protocol, site } of contracts) {
    const head = unmetHead(runtime, protocol, type.instances);
    if (head === undefined) continue;
    const place = site.unit.describe(site.line);
    const message = brokenContractMessage(type.name, protocol.name, head, `${place?.path}:${place?.line}`);
    throw runtime.error("ProtocolError", message);
  }
}

/** Leaves the work to the end of the type's body, or does it at once outside any. */
function oblige(runtime: Runtime, type: MystType, obligations: Obligations): void {
  if (!runtime.level.moduleHooks) return;
  const body = type.openBodies.at(-1);
  body?.hooks.push(...obligations.hooks);
  body?.contracts.push(...obligations.contracts);
  if (body === undefined) discharge(runtime, type, obligations);
}

export function include(runtime: Runtime, self: Value, module: Value, site: Site): Value {
  if (!(module instanceof MystModule)) {
    throw runtime.error("TypeError", `Cannot include non-module value. Got ${runtime.texts.describe(module)}`);
  }
  if (!(self instanceof Container)) throw runtime.error("TypeError", "Cannot include in non-container type.");
  putFirst(runtime, self.included, module);
  if (self instanceof MystType) {
    const modules = [module, ...ancestorsOf(module.dispatch, runtime.level)];
    const contracts = modules.flatMap(({ protocols }) => protocols.map((protocol) => ({ protocol, site })));
    oblige(runtime, self, { hooks: [{ module, name: "included" }], contracts });
  }
  return module;
}

export function extend(runtime: Runtime, self: Value, module: Value): Value {
  if (!(module instanceof MystModule)) {
    throw runtime.error("TypeError", `Cannot extend non-module. Got ${runtime.texts.describe(module)}`);
  }
  if (!(self instanceof MystType)) throw runtime.error("TypeError", "Cannot extend from non-type.");
  putFirst(runtime, self.extended, module);
  oblige(runtime, self, { hooks: [{ module, name: "extended" }], contracts: [] });
  return module;
}

function putFirst(runtime: Runtime, modules: MystModule[], module: MystModule): void {
  if (modules[0] === module) return;
  const position = modules.indexOf(module);
  if (position !== -1) modules.splice(position, 1);
  modules.unshift(module);
  runtime.caches.clearAll();
}

/** `implements protocol` */
export function demand(runtime: Runtime, self: Value, protocol: Value, site: Site): Value {
  if (!(protocol instanceof Protocol)) {
    throw runtime.error("TypeError", `Cannot implement non-protocol. Got ${runtime.texts.describe(protocol)}`);
  }
  if (!(self instanceof Container))
    throw runtime.error("TypeError", "Cannot implement a protocol outside a type or module.");
  self.protocols.push(protocol);
  if (self instanceof MystType) oblige(runtime, self, { hooks: [], contracts: [{ protocol, site }] });
  return protocol;
}
