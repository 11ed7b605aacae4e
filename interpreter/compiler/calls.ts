// Calls: with a receiver, of a bare name, of a value and of `initialize`.
// A call first looks its name up, which gives an entry, and then calls that entry with `self` and the payload.

import { isBreakpoint } from "../analysis/resolver/declarations.js";
import { MAX_DIRECT_ARGUMENTS, type Shape, type SlotKind, SPREAD, shapeOf, slotKey } from "../runtime/abi.js";
import type { Block, Call, Capture, DoubleSplat, Instantiation, NamedArgument } from "../syntax/tree.js";
import { compileClosure } from "./closures.js";
import type { Emitter, Evaluated, Operand } from "./emit/emitter.js";
import { quote, type TraceSite } from "./emit/output.js";
import { cacheRead, nilSafe } from "./emit/snippets.js";
import { bitOperationPath } from "./fast-paths/bit-operations.js";
import { listAccessPath } from "./fast-paths/list-access.js";
import { arrayOf, isSplat } from "./literals.js";
import { firstAssigned, pathExpression } from "./variables.js";

export interface CallArguments {
  readonly args: readonly Operand[];
  readonly block?: Block | Capture | Evaluated | undefined;
}

export const siteOfCall = ({ name }: Call): TraceSite => ({ offset: name.start, name: name.text });

const isSpreading = (argument: Operand): boolean => argument.kind === "DoubleSplat" || isSplat(argument);

export function shapeOfCall({ args, block }: CallArguments): Shape {
  const isSpread = args.length > MAX_DIRECT_ARGUMENTS || args.some(isSpreading);
  return isSpread ? SPREAD : shapeOf(args.length, block !== undefined);
}

const isNamed = (argument: Operand | undefined): argument is NamedArgument | DoubleSplat =>
  argument?.kind === "NamedArgument" || argument?.kind === "DoubleSplat";

/** Named arguments come last. */
export const hasNames = ({ args }: CallArguments): boolean => isNamed(args[args.length - 1]);

export function keyOfCall({ options }: Emitter, kind: SlotKind, name: string, call: CallArguments): string {
  const shape = shapeOfCall(call);
  if (shape === SPREAD || !hasNames(call)) return slotKey(kind, name, shape, options.dependency);
  const names = call.args.flatMap((argument) => (argument.kind === "NamedArgument" ? [argument.name.text] : []));
  return slotKey(kind, name, { shape, names }, options.dependency);
}

/** Only the word `self` compiles to the very atom that stands for `self`. */
export const isWordSelf = ({ level, scope }: Emitter, receiver: string): boolean =>
  level.privateMethods && receiver === scope.self;

export const keyOfMethodCall = (emitter: Emitter, receiver: string, name: string, call: CallArguments): string =>
  keyOfCall(emitter, isWordSelf(emitter, receiver) ? "own" : "method", name, call);

/** Evaluates the named arguments of a call of the shape SPREAD, and returns a temporary with a Map of them. */
function evaluateNames(emitter: Emitter, args: readonly (NamedArgument | DoubleSplat)[]): string {
  const map = emitter.temporary();
  const written = args.flatMap((argument) => (argument.kind === "NamedArgument" ? [quote(argument.name.text)] : []));
  emitter.write(`${map}=newMap();`);
  for (const argument of args) {
    const value = emitter.evaluate(argument.value);
    if (argument.kind === "NamedArgument") {
      emitter.write(`${map}.set(${emitter.pool.shared(`symbol(${quote(argument.name.text)})`)},${value});`);
    } else emitter.writeCall(map, `spreadNames(${map},${value},[${written}])`, { offset: argument.start, name: "**" });
  }
  return map;
}

/**
 * On the right of `=` or of an operator, `*v` is one List. Wrapping it in a Pin, which only passes its value on, keeps
 * the call from spreading it.
 */
export function asOneArgument(value: Operand): Operand {
  if (value.kind === "Evaluated" || value.kind === "EvaluatedSplat" || !isSplat(value)) return value;
  return { kind: "Pin", value, start: 0, end: 0 };
}

/** True if the arguments run no Myst code. They may then be evaluated before the lookup, even if it fails. */
export function hasPureArguments(emitter: Emitter, { args, block }: CallArguments): boolean {
  return block?.kind !== "Capture" && args.every((argument) => emitter.isPure(argument));
}

/** Evaluates the arguments and then the block, and returns them as a payload (see runtime/abi.ts). */
export function evaluatePayload(emitter: Emitter, call: CallArguments): string[] {
  const { args, block } = call;
  const evaluateBlock = (): string => {
    if (block?.kind !== "Block") return block ? emitter.evaluate(block) : "undefined";
    const closure = emitter.temporary();
    compileClosure(emitter, "block", [block], closure);
    return closure;
  };
  if (shapeOfCall(call) === SPREAD) {
    const array = emitter.temporary();
    const named = args.filter(isNamed);
    emitter.write(`${array}=${arrayOf(emitter, args.slice(0, args.length - named.length))};`);
    const map = named.length > 0 ? [evaluateNames(emitter, named)] : [];
    return [array, evaluateBlock(), ...map];
  }
  const values =
    block?.kind === "Capture" ? args.map((argument) => emitter.evaluateAndKeep(argument)) : emitter.evaluateAll(args);
  if (block) values.unshift(evaluateBlock());
  return values;
}

/** Returns the JavaScript argument list with which an entry is called. */
export const argumentList = (self: string, payload: readonly string[]): string => `(${[self, ...payload]})`;

/** Returns JavaScript for the entry that is cached under `key`, or else for `onMiss`. Code that runs once always misses. */
function cachedLookup(emitter: Emitter, receiver: string, key: string, onMiss: string): string {
  return emitter.runsOnce ? onMiss : `${cacheRead(receiver, key)}??${onMiss}`;
}

export function methodLookup(emitter: Emitter, receiver: string, key: string): string {
  return cachedLookup(emitter, receiver, key, `miss(${receiver},"${key}")`);
}

/**
 * Writes a lookup, and then the call that `callCode` returns for its entry. If the name is not found or holds no function,
 * the lookup already knows the call's result, and then the arguments must not be evaluated.
 */
function writeLookupThenCall(
  emitter: Emitter,
  lookup: string,
  callCode: (entry: string) => string,
  target: string,
  site: TraceSite,
): void {
  const entry = emitter.temporary();
  emitter.write(`if((${entry}=${lookup})===knownResult)${target}=knownResult();else{`, site);
  emitter.write(`${target}=${callCode(entry)}}`, site);
  emitter.write(`if(${target}===null)${emitter.signalHandler(target)}`, site);
}

/** Returns JavaScript of the form `test?result:` that does a native's work for these arguments, or nothing. */
type WriteOut = (args: readonly string[]) => string;

/** Calls the entry that the code `lookup` gives. */
function callEntry(
  emitter: Emitter,
  lookup: string,
  receiver: string,
  call: CallArguments,
  target: string,
  site: TraceSite,
  writeOut?: WriteOut,
): void {
  const callCode = (entry: string): string => {
    const payload = evaluatePayload(emitter, call);
    const mayBeWrittenOut = emitter.usesFastPaths && !call.block && shapeOfCall(call) !== SPREAD && !hasNames(call);
    const path = mayBeWrittenOut && writeOut ? writeOut(payload) : "";
    return `${path}${entry}${argumentList(receiver, payload)}`;
  };
  if (hasPureArguments(emitter, call)) emitter.writeCall(target, callCode(`(${lookup})`), site);
  else writeLookupThenCall(emitter, lookup, callCode, target, site);
}

/** Calls the method that the site names. `receiver` is an atom that evaluating the arguments cannot change. */
export function callMethod(
  emitter: Emitter,
  receiver: string,
  call: CallArguments,
  target: string,
  site: TraceSite,
  writeOut: WriteOut = (args) =>
    listAccessPath(site.name, receiver, args) || bitOperationPath(emitter, site.name, receiver, args),
): void {
  callEntry(
    emitter,
    methodLookup(emitter, receiver, keyOfMethodCall(emitter, receiver, site.name, call)),
    receiver,
    call,
    target,
    site,
    writeOut,
  );
}

/** Returns JavaScript that calls a function which is a value. */
function functorCall(emitter: Emitter, functor: string, call: CallArguments, payload: readonly string[]): string {
  const shape = shapeOfCall(call);
  const { self } = emitter.scope;
  if (hasNames(call)) {
    const passed = argumentList(`${functor},${self}`, payload);
    if (shape === SPREAD) return `spreadWithNames${passed}`;
    return `${emitter.pool.unique(`namedSite("${keyOfCall(emitter, "method", "", call)}")`)}.callerOf(${functor})${passed}`;
  }
  return shape === SPREAD
    ? `${functor}.spread${argumentList(self, payload)}`
    : `${functor}.run${argumentList(`${self},${shape}`, payload)}`;
}

/** Calls `callee` if it is a function. Any other value is the call's result, except a record type that is refused. */
export function callValue(
  emitter: Emitter,
  callee: string,
  call: CallArguments,
  target: string,
  site: TraceSite,
  refusesRecord = false,
): void {
  const isNoFunction = `if(${nilSafe(callee)}.run===undefined)`;
  if (refusesRecord) {
    emitter.write(`${isNoFunction}{`);
    emitter.writeRaise(`failRecordCall(${callee})`, site, `if(${nilSafe(callee)}.setFields!==undefined)`);
    emitter.write(`${target}=${callee}}else{`);
  } else emitter.write(`${isNoFunction}${target}=${callee};else{`);
  emitter.writeCall(target, functorCall(emitter, callee, call, evaluatePayload(emitter, call)), site);
  emitter.write("}");
}

/** Returns JavaScript that looks up a bare name which no frame holds. */
function bareLookup(emitter: Emitter, node: Call): string {
  const { level, method, scope } = emitter;
  const name = node.name.text;
  const key = keyOfCall(emitter, "bare", name, node);
  const common = `${scope.self},"${key}",${scope.table.code}`;
  if (name === "super" && level.superCalls && method) {
    // The emitted `scope` is the table that the `def` was defined in.
    const slot = emitter.pool.unique("Symbol()");
    const site = emitter.pool.unique(`{key:${slot},table:scope,name:${quote(method.name)}}`);
    return `${nilSafe(scope.self)}[${slot}]??cacheOf(${scope.self})[${slot}]??missSuper(${common},${site})`;
  }
  if (name === "callinfo" && level.callinfo && node.args.length === 0 && !node.block) {
    return cachedLookup(emitter, scope.self, key, `missCallinfo(${common},${method?.callerSite})`);
  }
  if (emitter.useOf(node.name).isNilIfUnset) return cachedLookup(emitter, scope.self, key, `missOrNil(${common})`);
  if (level.breakpoints && isBreakpoint(node))
    return cachedLookup(emitter, scope.self, key, `missBreakpoint(${common})`);
  return cachedLookup(emitter, scope.self, key, `missBare(${common})`);
}

/** Compiles a bare call whose name may or may not be a variable by now. `local` has that variable's value, or `null`. */
function callLocalOrMethod(emitter: Emitter, node: Call, local: string, target: string): void {
  // There are three cases. An unset variable leads to the usual lookup. One that holds no function is the call's
  // result. For one that holds a function the lookup gives `undefined`, and the function is called.
  const lookup = `${local}===null?${bareLookup(emitter, node)}:${nilSafe(local)}.run===undefined?entryReturning(${local}):undefined`;
  const callCode = (entry: string): string => {
    const payload = evaluatePayload(emitter, node);
    return `${entry}===undefined?${functorCall(emitter, local, node, payload)}:${entry}${argumentList(emitter.scope.self, payload)}`;
  };
  writeLookupThenCall(emitter, lookup, callCode, target, siteOfCall(node));
}

export function compileBareCall(emitter: Emitter, node: Call, target: string): void {
  const { scope, level, options } = emitter;
  const name = node.name.text;
  const site = siteOfCall(node);
  if (options.isLibrary && name.startsWith("__")) {
    const entry = emitter.pool.shared(`intrinsic(${quote(name)},${shapeOfCall(node)})`);
    emitter.writeCall(target, `${entry}${argumentList(scope.self, evaluatePayload(emitter, node))}`, site);
    return;
  }
  const use = emitter.useOf(node.name);
  // A name that no frame binds may still be a variable of the top level, or of a type's or module's body. That scope's
  // table is the table of `self`, so the lookup on `self` finds it. In the first releases a closure runs with its
  // caller's `self`, so there the variable must be read directly.
  if (!use.isBoundByFrame && (level.closuresKeepSelf || !use.scope.isInClosure)) {
    callEntry(emitter, bareLookup(emitter, node), scope.self, node, target, site);
    return;
  }
  const candidates = scope.candidates(use);
  let local = hasPureArguments(emitter, node) ? scope.soleLocal(use) : undefined;
  if (local === undefined) {
    local = emitter.temporary();
    emitter.write(`${local}=${firstAssigned(candidates)};`);
  }
  if (use.isAssigned) callValue(emitter, local, node, target, site);
  else callLocalOrMethod(emitter, node, local, target);
}

export function compileInstantiation(emitter: Emitter, node: Instantiation, target: string): void {
  const site = { offset: node.start, name: "initialize" };
  const type = emitter.evaluate(node.type.kind === "Path" ? pathExpression(node.type) : node.type);
  emitter.writeRaise(`notAType(${type})`, site, `if(${nilSafe(type)}.Instance===undefined)`);
  emitter.write(`${target}=new ${type}.Instance;`);
  const key = keyOfCall(emitter, "initializer", "initialize", node);
  const payload = evaluatePayload(emitter, node);
  const call = `(${target}.${key}??missInitialize(${target},"${key}"))${argumentList(target, payload)}`;
  emitter.writeCall(emitter.temporary(), call, site);
}
