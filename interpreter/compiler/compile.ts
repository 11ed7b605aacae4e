import { type DeferredClause, HELPER_NAMES, type SiteTable } from "../runtime/contract.js";
import type { Source } from "../syntax/source.js";
import type { Body, Def, Expression } from "../syntax/tree.js";
import { type CompileOptions, Emitter } from "./emit/emitter.js";
import { Output, Pool } from "./emit/output.js";
import { Scope } from "./emit/scope.js";
import { NODE_COMPILER } from "./expressions.js";
import { compileTableBody } from "./fast-paths/definition-runs.js";
import { headOf, writeLink } from "./methods.js";

export interface CompiledFile {
  /** A JavaScript function expression: a Unit's `code`. Its line breaks and function names must be kept. */
  readonly text: string;
  readonly sites: SiteTable;
  readonly deferred: readonly DeferredClause[];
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

function writeChunk(emitter: Emitter, statements: readonly Expression[], scope: Scope): void {
  emitter.write("(function(scope){");
  emitter.pool = new Pool(emitter.output);
  scope.table = { code: "scope", pool: emitter.pool };
  emitter.within({ kind: "file" }, scope, () =>
    emitter.writeFunction("return(", "self", ")}),", () => {
      const result = emitter.temporary();
      compileTableBody(emitter, statements, result);
      emitter.write(`return ${result};`);
    }),
  );
}

/** Each chunk gives it a table of its own, since constants are declared chunk by chunk. */
function fileScope(): Scope {
  const self = { code: "self", ivars: (): string => "self" };
  const table = { code: "scope", pool: new Pool(new Output(0)) };
  return new Scope({ kind: "table", table, self, readsOutward: true, isStatic: false });
}

/** Compiles a tree that has no errors. */
export function compile(tree: Body, source: Source, options: CompileOptions): CompiledFile {
  const sites = { lines: [] as number[], offsets: [] as number[], names: [] as string[] };
  const deferred: DeferredClause[] = [];
  let nextLine = 0;

  function textOf(write: (emitter: Emitter) => void): string {
    const output = new Output(nextLine);
    write(new Emitter(source, options, output, NODE_COMPILER, options.defersClauses ? defer : undefined));
    nextLine = output.nextLine;
    return output.finish(sites);
  }

  function defer(node: Def): number {
    let text: string | undefined;
    const compileClause = (): string => {
      text ??= textOf((emitter) => writeLink(emitter, node));
      return text;
    };
    const { name, min, max, block, offset, signature } = headOf(node, source, options);
    return (
      deferred.push({ name, min, max, block, offset, signature, isStatic: node.isStatic, compile: compileClause }) - 1
    );
  }

  // A text for each chunk, so that the many pieces of its lines are garbage before the collector has to copy them.
  const scope = fileScope();
  const chunks = chunksOf(tree.statements).map((chunk) => textOf((emitter) => writeChunk(emitter, chunk, scope)));
  return { text: `(function(${HELPER_NAMES}){"use strict";return[${chunks.join("\n")}]})`, sites, deferred };
}
