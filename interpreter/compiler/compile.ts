import { HELPER_NAMES, type SiteTable } from "../runtime/contract.js";
import type { Source } from "../syntax/source.js";
import type { Body, Expression } from "../syntax/tree.js";
import { type CompileOptions, Emitter } from "./emitter.js";
import { NODE_COMPILER } from "./expressions.js";
import { Pool } from "./output.js";
import { Scope } from "./scope.js";

export interface CompiledFile {
  /** A JavaScript function expression: a Unit's `code`. Its line breaks and function names must be kept. */
  readonly text: string;
  readonly sites: SiteTable;
}

/** V8 optimises no huge function, so the top level is cut into chunks, and each loop is one by itself. */
const MAX_CHUNK_STATEMENTS = 100;

function chunksOf(statements: readonly Expression[]): Expression[][] {
  const chunks: Expression[][] = [];
  for (const statement of statements) {
    const last = chunks.at(-1);
    const fits = last && last.length < MAX_CHUNK_STATEMENTS && last[0].kind !== "Loop" && statement.kind !== "Loop";
    if (fits) last.push(statement);
    else chunks.push([statement]);
  }
  return chunks;
}

/** Compiles a tree that has no errors. */
export function compile(tree: Body, source: Source, options: CompileOptions): CompiledFile {
  const emitter = new Emitter(source, options, NODE_COMPILER);
  const self = { code: "self", ivars: (): string => "self" };
  let scope: Scope | undefined;
  emitter.write(`(function(${HELPER_NAMES}){"use strict";return[`);
  for (const statements of chunksOf(tree.statements)) {
    emitter.write("scope=>{");
    emitter.pool = new Pool(emitter.output);
    const table = { code: "scope", pool: emitter.pool };
    scope ??= new Scope({ kind: "table", table, self, readsOutward: true, isStatic: false });
    scope.table = table;
    emitter.within({ kind: "file" }, scope, () =>
      emitter.writeFunction("return ", "self", "},", () => {
        const result = emitter.temporary();
        emitter.body({ statements }, result);
        emitter.write(`return ${result};`);
      }),
    );
  }
  emitter.write("]})");
  return emitter.output.finish();
}
