// Types, modules and protocols, and the statements that act on them.
import type { Body, Implements, Mixin, ModuleDef, ProtocolDef, Require, TypeDef } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { Pool, quote } from "./emit/output.js";
import { Scope } from "./emit/scope.js";
import { compileTableBody } from "./fast-paths/definition-runs.js";
import { definitionCell, pathExpression } from "./variables.js";

/** Runs a body in the table of the type or module in `container`. It is no function, so a `return` passes through. */
function compileBody(emitter: Emitter, body: Body, container: string, isType: boolean): void {
  const { output } = emitter;
  const self = output.freshName("self");
  const code = output.freshName("table");
  emitter.write(`{const ${self}=${container},${code}=${self}.table;`);
  const table = { code, pool: new Pool(output) };
  const scope = new Scope({
    kind: "table",
    table,
    self: { code: self, ivars: () => self },
    readsOutward: true,
    isStatic: isType,
  });
  emitter.within(emitter.activation, scope, () => compileTableBody(emitter, body.statements, emitter.temporary()));
  emitter.write("}");
}

export function compileModule(emitter: Emitter, node: ModuleDef, target: string): void {
  const cell = definitionCell(emitter, node.name.text);
  emitter.call(target, `openModule(${cell},${emitter.scope.table.code})`, { offset: node.start, name: "defmodule" });
  compileBody(emitter, node.body, target, false);
}

export function compileType(emitter: Emitter, node: TypeDef, target: string): void {
  const site = { offset: node.start, name: "deftype" };
  const { supertype } = node;
  const parent = supertype ? emitter.value(supertype.kind === "Path" ? pathExpression(supertype) : supertype) : "null";
  const type = emitter.temporary();
  emitter.call(
    type,
    `openType(${definitionCell(emitter, node.name.text)},${emitter.scope.table.code},${parent})`,
    site,
  );
  // A `def` brings neither hooks nor contracts.
  const mayOblige = emitter.level.moduleHooks && node.body.statements.some(({ kind }) => kind !== "Def");
  if (mayOblige) emitter.write(`enterBody(${type});try{`);
  compileBody(emitter, node.body, type, true);
  if (mayOblige) {
    emitter.call(target, `finishBody(${type})`, site);
    emitter.write(`}finally{leaveBody(${type})}`);
  }
  emitter.write(`${target}=${type};`);
}

export function compileMixin(emitter: Emitter, { keyword, value, start }: Mixin, target: string): void {
  const module = emitter.value(value);
  const place = `{unit,line:${emitter.output.nextLine}}`;
  emitter.call(target, `${keyword}(${emitter.scope.self},${module},${place})`, { offset: start, name: keyword });
}

export function compileImplements(emitter: Emitter, { protocols, start }: Implements, target: string): void {
  for (const path of protocols) {
    const protocol = emitter.value(pathExpression(path));
    const place = `{unit,line:${emitter.output.nextLine}}`;
    emitter.call(target, `demand(${emitter.scope.self},${protocol},${place})`, { offset: start, name: "implements" });
  }
}

export function compileProtocol(emitter: Emitter, node: ProtocolDef, target: string): void {
  const heads = node.heads.map(
    ({ name, parameters, blockParameter }) =>
      `{name:${quote(name.text)},count:${parameters.length},hasBlock:${blockParameter !== undefined}}`,
  );
  const cell = definitionCell(emitter, node.name.text);
  emitter.call(target, `defineProtocol(${cell},[${heads}])`, { offset: node.start, name: "protocol" });
}

/** From inside a function, the file runs at the top level. */
export function compileRequire(emitter: Emitter, node: Require, target: string): void {
  const { scope } = emitter;
  const here = scope.options.kind === "table" ? `,${scope.table.code},${scope.self}` : "";
  emitter.call(target, `requireFile(${emitter.value(node.value)},unit.path${here})`, {
    offset: node.start,
    name: "require",
  });
}
