// `def` and `struct`. A clause compiles to a function that knows its surroundings only as a table, so that the
// runtime can link it to the next clause, and copy it.
import { arityOf } from "../analysis/arity.js";
import { type ClauseHead, MAX_DIRECT_ARGUMENTS } from "../runtime/contract.js";
import { printParameter } from "../syntax/reprint.js";
import type { Source } from "../syntax/source.js";
import type { Def, MapEntry, Struct, SymbolLiteral } from "../syntax/tree.js";
import type { CompileOptions, Emitter } from "./emit/emitter.js";
import { openFrame, selfParameter } from "./emit/frames.js";
import { Pool, quote, type Site } from "./emit/output.js";
import { compileGuarded } from "./guarded.js";
import { matchParameters, needsArray } from "./parameters.js";
import { definitionCell } from "./variables.js";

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
    const scope = openFrame(emitter, node, { kind: "def", table, self, isStatic: node.isStatic, readsOutward: true });
    emitter.within({ kind: "def" }, scope, () => {
      const incoming = {
        count: "count",
        block: "block",
        array: "args",
        argument: (position: number) => `p${position}`,
      };
      matchParameters(emitter, node, incoming, `break ${failed};`);
      compileGuarded(emitter, node);
    });
    emitter.write(`}return next(${parameters});`);
  });
}

/** Writes a Link (runtime/units.ts). */
export function writeLink(emitter: Emitter, node: Def): void {
  const { pool, method, level } = emitter;
  const needsCaller = level.callinfo && emitter.frames.of(node).mentionsCallinfo;
  emitter.write("function(scope,next,count){");
  emitter.pool = new Pool(emitter.output);
  emitter.method = { name: node.name.text, callerSite: needsCaller ? emitter.output.freshName("call") : undefined };
  writeClauseFunction(emitter, node);
  emitter.pool = pool;
  emitter.method = method;
  emitter.write("}");
}

function signatureOf({ parameters, blockParameter }: Def, source: Source): string {
  const written = parameters.map((parameter) => printParameter(parameter, source));
  return `${written.join(", ")}${blockParameter ? `&${blockParameter.shape?.length ?? ""}` : ""}`;
}

export function headOf(node: Def, source: Source, { replacesClauses }: CompileOptions): ClauseHead {
  const { min, max, block } = arityOf(node);
  const signature = replacesClauses ? signatureOf(node, source) : undefined;
  return { name: node.name.text, min, max, block, offset: node.start, signature };
}

/** Gives the code of a ClauseTemplate, which it may leave in `temporary`. */
function templateCode(emitter: Emitter, node: Def, temporary: string): string {
  if (emitter.defer) return `unit.deferred(${emitter.defer(node)})`;
  const { name, min, max, block, offset, signature } = headOf(node, emitter.source, emitter.options);
  const quotedSignature = signature === undefined ? undefined : quote(signature);
  emitter.write(`${temporary}=unit.template(${quote(name)},${min},${max},${block},${offset},${quotedSignature},`);
  writeLink(emitter, node);
  emitter.write(");");
  return temporary;
}

export const siteOfDef = ({ start, isStatic }: Def): Site => ({ offset: start, name: isStatic ? "defstatic" : "def" });

export function compileDef(emitter: Emitter, node: Def, target: string): void {
  const { self } = emitter.scope;
  const template = templateCode(emitter, node, target);
  const definition = node.isStatic
    ? `defineStatic(unit,${self},${template})`
    : `define(unit,${self},${definitionCell(emitter, node.name.text)},${template})`;
  emitter.call(target, definition, siteOfDef(node));
}

/** A layout's entry runs like a method without parameters. */
function asMethod({ key, value, start, end }: MapEntry): Def {
  return {
    kind: "Def",
    start,
    end,
    isStatic: false,
    name: { text: (key as SymbolLiteral).value, start, end },
    parameters: [],
    blockParameter: undefined,
    returnType: undefined,
    body: { kind: "Body", start, end, statements: [{ kind: "Pin", value, start, end }] },
    rescues: [],
    ensure: undefined,
  };
}

export function compileStruct(emitter: Emitter, node: Struct, target: string): void {
  const template = emitter.temporary();
  emitter.write(`${target}=[];`);
  for (const entry of node.entries)
    emitter.write(`${target}.push(${templateCode(emitter, asMethod(entry), template)});`);
  emitter.call(target, `defineLayout(unit,${emitter.scope.self},${target})`, { offset: node.start, name: "struct" });
}
