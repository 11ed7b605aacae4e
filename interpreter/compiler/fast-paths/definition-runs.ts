// Most statements of a file, type or module are `def`s, whose text would cost V8 more than their work does. So one call
// makes those that follow each other.
import type { Def, Expression } from "../../syntax/tree.js";
import type { Emitter } from "../emit/emitter.js";
import { siteOfDef } from "../methods.js";

/** One call for `def`s that follow each other, and an empty line for the site of each but the first. */
function compileDefRun(emitter: Emitter, nodes: readonly Def[], defer: (node: Def) => number, target: string): void {
  const { self, table } = emitter.scope;
  const first = nodes.map(defer)[0];
  const call = `defineRun(unit,${self},${table.code},${first},${nodes.length},${emitter.output.nextLine})`;
  emitter.write(`if((${target}=${call})===null)${emitter.leaveLoop("null")}`, siteOfDef(nodes[0]));
  for (let index = 1; index < nodes.length; index++) emitter.write("", siteOfDef(nodes[index]));
}

/** The statements of a file, type or module. */
export function compileTableBody(emitter: Emitter, statements: readonly Expression[], target: string): void {
  const { defer } = emitter;
  if (defer === undefined || statements.length === 0) {
    emitter.body({ statements }, target);
    return;
  }
  for (let start = 0; start < statements.length; ) {
    let end = start;
    while (end < statements.length && statements[end].kind === "Def") end++;
    if (end > start) compileDefRun(emitter, statements.slice(start, end) as Def[], defer, target);
    else emitter.into(statements[end++], target, true);
    start = end;
  }
}
