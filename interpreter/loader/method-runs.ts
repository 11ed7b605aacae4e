// A run calls few of the library's methods, and defining them all would slow its start. So the builder takes each run
// of `def`s out of its type or module, and leaves a call that offers them by name (native/library-methods.ts).
import { type CompileOptions, Emitter } from "../compiler/emitter.js";
import { NODE_COMPILER } from "../compiler/expressions.js";
import { headOf, writeLink } from "../compiler/methods.js";
import { Output, quote } from "../compiler/output.js";
import { SUPPLY_METHODS } from "../native/library-methods.js";
import { HELPER_NAMES, type SiteTable } from "../runtime/contract.js";
import { Source } from "../syntax/source.js";
import type { Body, Call, Def, Expression } from "../syntax/tree.js";
import { parseOrThrow, translate } from "./translate.js";

interface Definition {
  readonly node: Def;
  readonly doc: string | undefined;
}

/** They are all static, or none is. */
type Run = Definition[];

export interface SplitFile {
  /** The texts of a PrecompiledFile's `code` and, if it has any, its `methodRuns`. */
  readonly code: string;
  readonly methodRuns: string | undefined;
  readonly sites: SiteTable;
}

/** To define `!` changes how every `!x` runs, so that cannot wait. */
function definitionIn(statement: Expression): Definition | undefined {
  const [node, doc] = statement.kind === "Documented" ? [statement.value, statement.text] : [statement];
  return node.kind === "Def" && node.name.text !== "!" ? { node, doc } : undefined;
}

/** Gives the tree without the runs, which it adds to `runs`. */
function takeRuns(tree: Body, { key, level }: CompileOptions, runs: Run[]): Body {
  const offer = (run: Run): Call => {
    const source = new Source(key, `${SUPPLY_METHODS}(${quote(key)}, ${runs.push(run) - 1})`);
    const call = parseOrThrow(source, level).statements[0] as Call;
    const { start, end } = run[0].node;
    return { ...call, start, end, name: { ...call.name, start, end } };
  };
  const inContainer = (statement: Expression): Expression => {
    if (statement.kind === "Documented") return { ...statement, value: inContainer(statement.value) };
    if (statement.kind !== "TypeDef" && statement.kind !== "ModuleDef") return statement;
    const statements: Expression[] = [];
    let run: Run | undefined;
    for (const member of statement.body.statements) {
      const definition = definitionIn(member);
      if (definition === undefined || (definition.node.isStatic && statement.kind === "ModuleDef")) {
        run = undefined;
        statements.push(inContainer(member));
      } else if (run?.[0].node.isStatic === definition.node.isStatic) run.push(definition);
      else {
        run = [definition];
        statements.push(offer(run));
      }
    }
    return { ...statement, body: { ...statement.body, statements } };
  };
  return { ...tree, statements: tree.statements.map(inContainer) };
}

export function compileWithMethodRuns(source: Source, options: CompileOptions): SplitFile {
  const runs: Run[] = [];
  const rest = translate(takeRuns(parseOrThrow(source, options.level), options, runs), source, options);
  const sites = { lines: [...rest.sites.lines], offsets: [...rest.sites.offsets], names: [...rest.sites.names] };
  let nextLine = rest.text.split("\n").length;

  const clauseText = ({ node, doc }: Definition): string => {
    const output = new Output(nextLine);
    writeLink(new Emitter(source, options, output, NODE_COMPILER, undefined), node);
    nextLine = output.nextLine;
    const head = JSON.stringify({ ...headOf(node, source, options), doc });
    return `add$(${quote(head)},\n${output.finish(sites)}\n);`;
  };
  const runText = (run: Run): string => {
    const names = [...new Set(run.map(({ node }) => node.name.text))];
    const cases = names.map((name) => {
      const clauses = run.filter(({ node }) => node.name.text === name).map(clauseText);
      return `case ${quote(name)}:${clauses.join("")}return;`;
    });
    const { isStatic } = run[0].node;
    return `{isStatic:${isStatic},names:[${names.map(quote)}],clauses(name$,add$){switch(name$){${cases.join("\n")}}}}`;
  };
  const methodRuns = `(function(${HELPER_NAMES}){"use strict";return[${runs.map(runText).join(",\n")}]})`;
  return { code: rest.text, methodRuns: runs.length > 0 ? methodRuns : undefined, sites };
}
