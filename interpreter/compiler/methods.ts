// `def`, `struct` and declarations. A clause's code refers to nothing around it but a table that it is given. So the runtime can
// compile it late, join it to the next clause of its method, and make copies of it.

import { arityOf, labelsOf } from "../analysis/arity.js";
import { defaultAsDef, layoutEntryAsDef, restrictionAsDef } from "../analysis/implied-defs.js";
import { resolveDef } from "../analysis/resolver/resolve.js";
import { ARRANGED, type ClauseHead, MAX_DIRECT_ARGUMENTS } from "../runtime/abi.js";
import { printGuard, printParameter, printTypes } from "../syntax/reprint.js";
import type { Source } from "../syntax/source.js";
import type { Declaration, Def, Struct } from "../syntax/tree.js";
import type { CompileOptions, Emitter } from "./emit/emitter.js";
import { ConstantPool, quote, type TraceSite } from "./emit/output.js";
import { openFrame, selfParameter } from "./emit/scopes.js";
import { matchParameters, needsArray } from "./parameters.js";
import { compileBodyWithRescues } from "./rescues.js";
import { definitionCell } from "./variables.js";

/** Writes the clause's entry. If the arguments do not match its parameters, it passes them on to `next`. */
function writeClauseFunction(emitter: Emitter, node: Def): void {
  const arity = arityOf(node);
  const block = arity.block ? ",block" : "";
  const direct = node.parameters.reduce((names, _, index) => `${names},p${index}`, "");
  const parameters = `self${block}${needsArray(arity) ? ",...payload" : direct}`;
  emitter.writeFunction("return(", parameters, ")", () => {
    const self = selfParameter(emitter);
    if (needsArray(arity)) emitter.write(`const args=count>${MAX_DIRECT_ARGUMENTS}?payload[0]:payload;`);
    if (emitter.method?.callerSite) emitter.write(`const ${emitter.method.callerSite}=callerSite();`);
    const failed = emitter.label();
    emitter.write(`${failed}:{`);
    const table = { code: "scope", pool: emitter.pool };
    const scope = openFrame(emitter, node, self, table);
    emitter.within({ kind: "def" }, scope, () => {
      const incoming = {
        isArranged: emitter.level.namedArguments ? `count>=${ARRANGED}` : undefined,
        count: "count",
        block: "block",
        array: "args",
        argument: (position: number) => `p${position}`,
      };
      matchParameters(emitter, node, incoming, `break ${failed};`);
      compileBodyWithRescues(emitter, node);
    });
    emitter.write(`}return next(${parameters});`);
  });
}

/** Writes a ClauseFactory (runtime/units/loaded-unit.ts). */
export function writeClauseFactory(emitter: Emitter, node: Def): void {
  const { resolution, pool, method, rescued, level } = emitter;
  emitter.resolution = resolveDef(node, level);
  const needsCaller = level.callinfo && emitter.resolution.mentionsCallinfo;
  emitter.write("function(scope,next,count){");
  emitter.pool = new ConstantPool(emitter.output);
  emitter.method = { name: node.name.text, callerSite: needsCaller ? emitter.output.freshName("call") : undefined };
  emitter.rescued = undefined;
  writeClauseFunction(emitter, node);
  emitter.resolution = resolution;
  emitter.pool = pool;
  emitter.method = method;
  emitter.rescued = rescued;
  emitter.write("}");
}

/** Returns the parameters as text, by which the REPL tells that a new clause replaces an old one. */
function signatureOf(node: Def, source: Source): string {
  const { parameters, blockParameter } = node;
  const written = parameters.map((parameter) => printParameter(parameter, source));
  return `${written.join(", ")}${blockParameter ? `&${blockParameter.shape?.length ?? ""}` : ""}${printGuard(node, source)}`;
}

export function headOf(node: Def, source: Source, { replacesClauses, level }: CompileOptions): ClauseHead {
  const { min, max, block } = arityOf(node);
  const signature = replacesClauses ? signatureOf(node, source) : undefined;
  const labels = level.namedArguments ? labelsOf(node) : undefined;
  return { name: node.name.text, min, max, block, labels, offset: node.start, isPrivate: node.isPrivate, signature };
}

/** Returns JavaScript for the clause's ClauseTemplate. It may use `temporary` to hold that. */
export function templateCode(emitter: Emitter, node: Def, temporary: string): string {
  if (emitter.file.defer) return `unit.deferred(${emitter.file.defer(node)})`;
  const { name, min, max, block, labels, offset, isPrivate, signature } = headOf(node, emitter.source, emitter.options);
  const quoted = (text: string | undefined): string | undefined => (text === undefined ? undefined : quote(text));
  const head = [quote(name), min, max, block, quoted(labels), offset, isPrivate, quoted(signature)];
  emitter.write(`${temporary}=unit.template(${head.map(String)},`);
  writeClauseFactory(emitter, node);
  emitter.write(");");
  return temporary;
}

export const siteOfDef = ({ start, isStatic }: Def): TraceSite => ({
  offset: start,
  name: isStatic ? "defstatic" : "def",
});

export function compileDef(emitter: Emitter, node: Def, target: string): void {
  const { self } = emitter.scope;
  const template = templateCode(emitter, node, target);
  const definition = node.isStatic
    ? `defineStatic(unit,${self},${template})`
    : `define(unit,${self},${definitionCell(emitter, node.name)},${template})`;
  emitter.writeCall(target, definition, siteOfDef(node));
}

export function compileStruct(emitter: Emitter, node: Struct, target: string): void {
  const template = emitter.temporary();
  emitter.write(`${target}=[];`);
  for (const entry of node.entries)
    emitter.write(`${target}.push(${templateCode(emitter, layoutEntryAsDef(entry), template)});`);
  emitter.writeCall(target, `defineLayout(unit,${emitter.scope.self},${target})`, {
    offset: node.start,
    name: "struct",
  });
}

export function compileDeclaration(emitter: Emitter, node: Declaration, target: string): void {
  const { name } = node.variable;
  const check = templateCode(emitter, restrictionAsDef(node), emitter.temporary());
  const setDefault = defaultAsDef(node);
  const fallback = setDefault ? templateCode(emitter, setDefault, emitter.temporary()) : "undefined";
  const restriction = quote(printTypes(node.restriction));
  emitter.writeCall(target, `declareVariable(unit,${emitter.scope.self},${restriction},${check},${fallback})`, {
    offset: node.start,
    name,
  });
}
