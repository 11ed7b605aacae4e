// Compiles one file: its top level at once, and each `def` either with it or when the `def` is first called.
import { resolveTopLevel } from "../analysis/resolver/resolve.js";
import type { Resolution, Scope } from "../analysis/resolver/scopes.js";
import { type DeferredClause, HELPER_NAMES, type SiteTable } from "../runtime/abi.js";
import type { Source } from "../syntax/source.js";
import type { Body, Def, Expression } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import { type CompileOptions, Emitter, type FileContext } from "./emit/emitter.js";
import { ConstantPool, Output } from "./emit/output.js";
import { containerReceiver, EmittedScope } from "./emit/scopes.js";
import { compileTableBody } from "./fast-paths/definition-runs.js";
import { headOf, writeClauseFactory } from "./methods.js";

export interface CompiledFile {
  /** A JavaScript function expression, which becomes a Unit's `code`. Traces need its line breaks and function names. */
  readonly text: string;
  readonly sites: SiteTable;
  readonly deferred: readonly DeferredClause[];
}

/** V8 does not optimise a huge function, so the top level is cut into chunks. Each loop is a chunk by itself. */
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

/** Writes a Chunk (runtime/units/unit.ts) and a comma. */
function writeChunk(emitter: Emitter, statements: readonly Expression[], resolution: Resolution, top: Scope): void {
  emitter.write("(function(scope){");
  emitter.resolution = resolution;
  emitter.pool = new ConstantPool(emitter.output);
  const scope = new EmittedScope(top, containerReceiver("self"), { code: "scope", pool: emitter.pool });
  emitter.within({ kind: "file" }, scope, () =>
    emitter.writeFunction("return(", "self", ")}),", () => {
      const result = emitter.temporary();
      compileTableBody(emitter, statements, result);
      emitter.write(`return ${result};`);
    }),
  );
}

function containsFloat(tree: Body): boolean {
  let isFound = false;
  walk(tree, ({ kind }) => {
    isFound ||= kind === "Float";
    return !isFound;
  });
  return isFound;
}

/** Compiles a tree that has no errors. */
export function compile(tree: Body, source: Source, options: CompileOptions): CompiledFile {
  const sites = { lines: [] as number[], offsets: [] as number[], names: [] as string[] };
  const deferred: DeferredClause[] = [];
  let nextLine = 0;
  let hasFloat: boolean | undefined;
  const file: FileContext = {
    source,
    options,
    defer: options.defersClauses ? defer : undefined,
    hasFloatLiteral() {
      hasFloat ??= containsFloat(tree);
      return hasFloat;
    },
  };

  function textOf(write: (emitter: Emitter) => void): string {
    const output = new Output(nextLine);
    write(new Emitter(file, output));
    nextLine = output.nextLine;
    return output.finish(sites);
  }

  function defer(node: Def): number {
    let text: string | undefined;
    const compileClause = (): string => {
      text ??= textOf((emitter) => writeClauseFactory(emitter, node));
      return text;
    };
    const { name, min, max, block, labels, offset, isPrivate, signature } = headOf(node, source, options);
    const { isStatic } = node;
    const clause = { name, min, max, block, labels, offset, isPrivate, signature, isStatic, compile: compileClause };
    return deferred.push(clause) - 1;
  }

  const resolution = resolveTopLevel(tree, options.level);
  const top = resolution.scopeOf(tree);
  // Each chunk's lines are joined as soon as it ends, so that their many pieces die young, which is cheap to collect.
  const chunks = chunksOf(tree.statements).map((chunk) =>
    textOf((emitter) => writeChunk(emitter, chunk, resolution, top)),
  );
  return { text: `(function(${HELPER_NAMES}){"use strict";return[${chunks.join("\n")}]})`, sites, deferred };
}
