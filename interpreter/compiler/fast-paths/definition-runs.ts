// Most statements of a file, type or module are `def`s. Compiling a statement for each would take V8 longer than
// defining them does, so one call defines a whole run of deferred `def`s.
import type { Def, Expression } from "../../syntax/tree.js";
import type { Emitter } from "../emit/emitter.js";
import { siteOfDef } from "../methods.js";

/** Writes one call for a run of `def`s. Each but the first gets an empty line, so that a trace can still name it. */
function compileDefRun(emitter: Emitter, nodes: readonly Def[], defer: (node: Def) => number, target: string): void {
  const { self, table } = emitter.scope;
  const first = nodes.map(defer)[0];
  const call = `defineRun(unit,${self},${table.code},${first},${nodes.length},${emitter.output.nextLine})`;
  emitter.write(`if((${target}=${call})===null)${emitter.exitInnermost("null")}`, siteOfDef(nodes[0]));
  for (let index = 1; index < nodes.length; index++) emitter.write("", siteOfDef(nodes[index]));
}

/** Compiles the statements of a file, type or module. */
export function compileTableBody(emitter: Emitter, statements: readonly Expression[], target: string): void {
  const { defer } = emitter.file;
  if (defer === undefined || statements.length === 0) {
    emitter.compileBody({ statements }, target);
    return;
  }
  for (let start = 0; start < statements.length; ) {
    let end = start;
    while (end < statements.length && statements[end].kind === "Def") end++;
    if (end > start) compileDefRun(emitter, statements.slice(start, end) as Def[], defer, target);
    else emitter.compileInto(statements[end++], target, true);
    start = end;
  }
}
