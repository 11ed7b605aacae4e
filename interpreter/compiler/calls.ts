// Calls: with a receiver, bare, of a value, and of `initialize`.

import type { Call, Instantiation } from "../syntax/tree.js";
import {
  areInert,
  type CallArguments,
  callUnlessHeld,
  invoke,
  keyOfCall,
  lookupCode,
  passing,
  payloadOf,
  runCode,
  shapeOfCall,
} from "./arguments.js";
import type { Emitter } from "./emit/emitter.js";
import { quote, type Site } from "./emit/output.js";
import { probed } from "./emit/probes.js";
import { firstSet, pathExpression } from "./variables.js";

export const siteOfCall = ({ name }: Call): Site => ({ offset: name.start, name: name.text });

export function methodLookup(emitter: Emitter, receiver: string, key: string): string {
  return lookupCode(emitter, receiver, key, `miss(${receiver},"${key}")`);
}

/** `receiver.name(arguments)`, where the site has the name. `receiver` holds whatever the arguments do. */
export function send(emitter: Emitter, receiver: string, call: CallArguments, target: string, site: Site): void {
  invoke(emitter, methodLookup(emitter, receiver, keyOfCall("method", site.name, call)), receiver, call, target, site);
}

/** Calls `callee` if it is a function; otherwise it is the result. */
export function callValue(emitter: Emitter, callee: string, call: CallArguments, target: string, site: Site): void {
  emitter.write(`if(${probed(callee)}.run===undefined)${target}=${callee};else{`);
  emitter.conditionally(() => emitter.call(target, runCode(emitter, callee, call, payloadOf(emitter, call)), site));
  emitter.write("}");
}

/** The lookup of a bare name that no frame holds. */
function bareLookup(emitter: Emitter, node: Call): string {
  const { level, method, scope } = emitter;
  const name = node.name.text;
  const key = keyOfCall("bare", name, node);
  const common = `${scope.self},"${key}",${scope.table.code}`;
  if (name === "super" && level.superCalls && method) {
    const slot = emitter.pool.unique("Symbol()");
    const site = emitter.pool.unique(`{key:${slot},table:scope,name:${quote(method.name)}}`);
    return `${probed(scope.self)}[${slot}]??standIn(${scope.self})[${slot}]??missSuper(${common},${site})`;
  }
  if (name === "callinfo" && level.callinfo && node.args.length === 0 && !node.block) {
    return lookupCode(emitter, scope.self, key, `missCallinfo(${common},${method?.callerSite})`);
  }
  return lookupCode(emitter, scope.self, key, `missBare(${common})`);
}

/** A bare call of a name that some frame may hold by now, or may not. */
function callUnsettled(emitter: Emitter, node: Call, local: string, target: string): void {
  const lookup = `${local}===null?${bareLookup(emitter, node)}:${probed(local)}.run===undefined?hold(${local}):undefined`;
  const callCode = (entry: string): string => {
    const payload = payloadOf(emitter, node);
    return `${entry}===undefined?${runCode(emitter, local, node, payload)}:${entry}${passing(emitter.scope.self, payload)}`;
  };
  callUnlessHeld(emitter, lookup, callCode, target, siteOfCall(node));
}

export function compileBareCall(emitter: Emitter, node: Call, target: string): void {
  const { scope, level, options } = emitter;
  const name = node.name.text;
  const site = siteOfCall(node);
  if (options.isLibrary && name.startsWith("__")) {
    const entry = emitter.pool.shared(`intrinsic(${quote(name)},${shapeOfCall(node)})`);
    emitter.call(target, `${entry}${passing(scope.self, payloadOf(emitter, node))}`, site);
    return;
  }
  // A table in the search list is the own table of `self`, so the cached lookup on `self` already starts there.
  if (!scope.isBoundByFrame(name) && (level.closuresKeepSelf || !scope.isInClosure)) {
    invoke(emitter, bareLookup(emitter, node), scope.self, node, target, site);
    return;
  }
  const { places, isAssigned } = scope.candidates(name);
  let local = areInert(emitter, node) ? scope.settledLocal(name) : undefined;
  if (local === undefined) {
    local = emitter.temporary();
    emitter.write(`${local}=${firstSet(places)};`);
  }
  if (isAssigned) callValue(emitter, local, node, target, site);
  else callUnsettled(emitter, node, local, target);
}

export function compileInstantiation(emitter: Emitter, node: Instantiation, target: string): void {
  const site = { offset: node.start, name: "initialize" };
  const type = emitter.value(node.type.kind === "Path" ? pathExpression(node.type) : node.type);
  emitter.failWith(`notAType(${type})`, site, `if(${probed(type)}.Instance===undefined)`);
  emitter.write(`${target}=new ${type}.Instance;`);
  const key = keyOfCall("initializer", "initialize", node);
  const payload = payloadOf(emitter, node);
  emitter.call(
    emitter.temporary(),
    `(${target}.${key}??missInitialize(${target},"${key}"))${passing(target, payload)}`,
    site,
  );
}
