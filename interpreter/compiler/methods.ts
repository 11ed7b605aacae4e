// `def` and `struct`. A clause's code refers to nothing around it but a table that it is given. So the runtime can
// compile it late, join it to the next clause of its method, and make copies of it.

import { arityOf } from "../analysis/arity.js";
import { layoutEntryAsDef, resolveDef } from "../analysis/resolver/resolve.js";
import { type ClauseHead, MAX_DIRECT_ARGUMENTS } from "../runtime/abi.js";
import { printParameter } from "../syntax/reprint.js";
import type { Source } from "../syntax/source.js";
import type { Def, Struct } from "../syntax/tree.js";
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
function signatureOf({ parameters, blockParameter }: Def, source: Source): string {
  const written = parameters.map((parameter) => printParameter(parameter, source));
  return `${written.join(", ")}${blockParameter ? `&${blockParameter.shape?.length ?? ""}` : ""}`;
}

export function headOf(node: Def, source: Source, { replacesClauses }: CompileOptions): ClauseHead {
  const { min, max, block } = arityOf(node);
  const signature = replacesClauses ? signatureOf(node, source) : undefined;
  return { name: node.name.text, min, max, block, offset: node.start, signature };
}

/** Returns JavaScript for the clause's ClauseTemplate. It may use `temporary` to hold that. */
function templateCode(emitter: Emitter, node: Def, temporary: string): string {
  if (emitter.file.defer) return `unit.deferred(${emitter.file.defer(node)})`;
  const { name, min, max, block, offset, signature } = headOf(node, emitter.source, emitter.options);
  const quotedSignature = signature === undefined ? undefined : quote(signature);
  emitter.write(`${temporary}=unit.template(${quote(name)},${min},${max},${block},${offset},${quotedSignature},`);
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
