// Types, modules and protocols, and the statements that act on them.

import { fieldsAsDef } from "../analysis/implied-defs.js";
import type { Implements, Mixin, ModuleDef, ProtocolDef, Require, TypeDef } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { ConstantPool, quote } from "./emit/output.js";
import { containerReceiver, EmittedScope } from "./emit/scopes.js";
import { compileTableBody } from "./fast-paths/definition-runs.js";
import { templateCode } from "./methods.js";
import { definitionCell, pathExpression } from "./variables.js";

/**
 * Compiles the body of the type or module that `container` holds. A body is no function: a `return` passes through it.
 */
function compileBody(emitter: Emitter, node: TypeDef | ModuleDef, container: string): void {
  const { output } = emitter;
  const self = output.freshName("self");
  const code = output.freshName("table");
  emitter.write(`{const ${self}=${container},${code}=${self}.table;`);
  const table = { code, pool: new ConstantPool(output) };
  const scope = new EmittedScope(emitter.resolution.scopeOf(node), containerReceiver(self), table);
  emitter.within(emitter.activation, scope, () => compileTableBody(emitter, node.body.statements, emitter.temporary()));
  emitter.write("}");
}

export function compileModule(emitter: Emitter, node: ModuleDef, target: string): void {
  const cell = definitionCell(emitter, node.name);
  emitter.writeCall(target, `openModule(${cell},${emitter.scope.table.code},unit.file.since)`, {
    offset: node.start,
    name: "defmodule",
  });
  compileBody(emitter, node, target);
}

export function compileType(emitter: Emitter, node: TypeDef, target: string): void {
  const site = { offset: node.start, name: node.fields ? "defrecord" : "deftype" };
  const { supertype, fields } = node;
  const parent = supertype
    ? emitter.evaluate(supertype.kind === "Path" ? pathExpression(supertype) : supertype)
    : "null";
  const type = emitter.temporary();
  const where = `${definitionCell(emitter, node.name)},${emitter.scope.table.code}`;
  const opening = fields
    ? `defineRecord(unit,${where},${templateCode(emitter, fieldsAsDef(fields), type)})`
    : `openType(${where},${parent},unit.file.since)`;
  emitter.writeCall(type, opening, site);
  // An `include` or `implements` leaves hooks and contracts for the end of the body. A body of `def`s alone has none.
  const mayHaveEndTasks = emitter.level.moduleHooks && node.body.statements.some(({ kind }) => kind !== "Def");
  if (mayHaveEndTasks) emitter.write(`enterBody(${type});try{`);
  compileBody(emitter, node, type);
  if (mayHaveEndTasks) {
    emitter.writeCall(target, `finishBody(${type})`, site);
    emitter.write(`}finally{leaveBody(${type})}`);
  }
  emitter.write(`${target}=${type};`);
}

export function compileMixin(emitter: Emitter, { keyword, value, start }: Mixin, target: string): void {
  const module = emitter.evaluate(value);
  const place = `{unit,line:${emitter.output.nextLine}}`;
  emitter.writeCall(target, `${keyword}(${emitter.scope.self},${module},${place})`, { offset: start, name: keyword });
}

export function compileImplements(emitter: Emitter, { protocols, start }: Implements, target: string): void {
  for (const path of protocols) {
    const protocol = emitter.evaluate(pathExpression(path));
    const place = `{unit,line:${emitter.output.nextLine}}`;
    emitter.writeCall(target, `implement(${emitter.scope.self},${protocol},${place})`, {
      offset: start,
      name: "implements",
    });
  }
}

export function compileProtocol(emitter: Emitter, node: ProtocolDef, target: string): void {
  const heads = node.heads.map(
    ({ name, parameters, blockParameter }) =>
      `{name:${quote(name.text)},count:${parameters.length},hasBlock:${blockParameter !== undefined}}`,
  );
  const cell = definitionCell(emitter, node.name);
  emitter.writeCall(target, `defineProtocol(${cell},[${heads}])`, { offset: node.start, name: "protocol" });
}

/** A `require` in an open scope runs the file in that scope. From inside a function, the file runs at the top level. */
export function compileRequire(emitter: Emitter, node: Require, target: string): void {
  const { scope } = emitter;
  const here = scope.resolved.isOpen ? `,${scope.table.code},${scope.self}` : "";
  emitter.writeCall(target, `requireFile(${emitter.evaluate(node.value)},unit.path${here})`, {
    offset: node.start,
    name: "require",
  });
}
