// `def` and `struct`. A clause compiles to a function that knows its surroundings only as a table, so that the
// runtime can link it to the next clause, and copy it.
import { arityOf } from "../analysis/arity.js";
import { MAX_DIRECT_ARGUMENTS } from "../runtime/contract.js";
import { printParameter } from "../syntax/reprint.js";
import type { Def, MapEntry, Struct, SymbolLiteral } from "../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { openFrame, selfParameter } from "./frames.js";
import { compileGuarded } from "./guarded.js";
import { Pool, quote } from "./output.js";
import { arityCode, matchParameters, needsArray } from "./parameters.js";
import { definitionCell } from "./variables.js";

function writeClauseFunction(emitter: Emitter, node: Def): void {
  const arity = arityOf(node);
  const block = arity.block ? ",block" : "";
  const direct = Array.from(node.parameters, (_, index) => `,p${index}`).join("");
  const parameters = `self${block}${needsArray(arity) ? ",...payload" : direct}`;
  emitter.writeFunction("return ", parameters, "", () => {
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

function signatureOf(emitter: Emitter, { parameters, blockParameter }: Def): string {
  const written = parameters.map((parameter) => printParameter(parameter, emitter.source));
  return `${written.join(", ")}${blockParameter ? `&${blockParameter.shape?.length ?? ""}` : ""}`;
}

/** Leaves a ClauseTemplate (runtime/definitions.ts) in `target`. */
function writeTemplate(emitter: Emitter, node: Def, target: string): void {
  const { pool, method, level, options } = emitter;
  const name = node.name.text;
  const signature = options.replacesClauses ? `signature:${quote(signatureOf(emitter, node))},` : "";
  emitter.write(
    `${target}={name:${quote(name)},${arityCode(arityOf(node))},offset:${node.start},${signature}link:(scope,next,count)=>{`,
  );
  const needsCaller = level.callinfo && emitter.frames.of(node).mentionsCallinfo;
  emitter.pool = new Pool(emitter.output);
  emitter.method = { name, callerSite: needsCaller ? emitter.output.freshName("call") : undefined };
  writeClauseFunction(emitter, node);
  emitter.pool = pool;
  emitter.method = method;
  emitter.write("}};");
}

export function compileDef(emitter: Emitter, node: Def, target: string): void {
  const { self } = emitter.scope;
  writeTemplate(emitter, node, target);
  const definition = node.isStatic
    ? `defineStatic(unit,${self},${target})`
    : `define(unit,${self},${definitionCell(emitter, node.name.text)},${target})`;
  emitter.call(target, definition, { offset: node.start, name: node.isStatic ? "defstatic" : "def" });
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
  for (const entry of node.entries) {
    writeTemplate(emitter, asMethod(entry), template);
    emitter.write(`${target}.push(${template});`);
  }
  emitter.call(target, `defineLayout(unit,${emitter.scope.self},${target})`, { offset: node.start, name: "struct" });
}
