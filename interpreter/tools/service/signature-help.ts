import type { Definition } from "../../analysis/model/definition.js";
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { Site } from "../../analysis/model/site.js";
import { libraryLevelOf } from "../../releases.js";
import { parse } from "../../syntax/parse.js";
import { labelOf } from "../../syntax/pattern-variables.js";
import { Source } from "../../syntax/source.js";
import type { Parameter, Span } from "../../syntax/tree.js";
import { type AnyCall, callAround } from "./cursor.js";
import { docMarkdown } from "./hover.js";
import { guessType } from "./names/guess-type.js";
import { bestOf, Search } from "./names/search.js";
import type { Workspace } from "./workspace.js";

const MOST_CLAUSES = 20;

export interface ClauseHelp {
  readonly head: string;
  /** Markdown. */
  readonly doc: string | undefined;
  /** Spans of `head`. */
  readonly parameters: readonly Span[];
  /** The parameter that takes the argument at the cursor, if the clause has one. */
  readonly activeParameter: number | undefined;
}

export interface SignatureHelp {
  readonly clauses: readonly ClauseHelp[];
  readonly activeClause: number;
}

/** A native has no tree, so every head is read from its text. */
function parametersIn(head: string, { level }: IndexedFile): readonly Parameter[] {
  const [node] = parse(new Source("", `${head}\nend`), libraryLevelOf(level.version)).tree.statements;
  if (node?.kind === "TypeDef") return node.fields?.parameters ?? [];
  return node?.kind === "Def" ? node.parameters : [];
}

/** Returns the name of the argument at the cursor, or else its position. */
function argumentAt(text: string, { args }: AnyCall, offset: number): string | number {
  const position = args.filter(({ end }, index) => {
    const gap = text.slice(end, Math.min(offset, args[index + 1]?.start ?? offset));
    return gap.includes(",");
  }).length;
  const argument = args[position];
  return argument?.kind === "NamedArgument" ? argument.name.text : position;
}

function parameterFor(parameters: readonly Parameter[], argument: string | number): number {
  if (typeof argument === "number") {
    return parameters.findIndex(
      ({ isSplat, isDoubleSplat }, index) => isSplat || (index === argument && !isDoubleSplat),
    );
  }
  return parameters.findIndex((parameter) => labelOf(parameter) === argument || parameter.isDoubleSplat);
}

export function signatureHelp(workspace: Workspace, file: IndexedFile, offset: number): SignatureHelp | undefined {
  const call = callAround(file, offset);
  if (call === undefined) return undefined;
  const site = Site.at(workspace.checker.model.lookup, file, call.start);
  const definitions = bestOf(new Search(workspace, site, call.start).callee(call, guessType)).slice(0, MOST_CLAUSES);
  if (definitions.length === 0) return undefined;
  const argument = argumentAt(file.source.text, call, offset);
  const helpFor = ({ head, doc, owner }: Definition): ClauseHelp => {
    const parameters = parametersIn(head, file);
    const active = parameterFor(parameters, argument);
    // A function's doc comment usually stands on its first clause alone.
    const text = doc ?? definitions.find((other) => other.owner === owner && other.doc)?.doc;
    return {
      head,
      doc: text && docMarkdown(text),
      parameters: parameters.map(({ start, end }) => ({ start, end })),
      activeParameter: active === -1 ? undefined : active,
    };
  };
  const clauses = definitions.map(helpFor);
  const fitting = clauses.findIndex(
    ({ activeParameter }, index) =>
      activeParameter !== undefined && call.args.length <= (definitions[index].shape?.max ?? call.args.length),
  );
  return { clauses, activeClause: Math.max(fitting, 0) };
}
