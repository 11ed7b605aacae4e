// What the page and a worker say to each other. Offsets count UTF-16 units of the program's code.
import type { Version } from "../../interpreter/releases.js";
import type { Fix } from "../../interpreter/syntax/diagnostic.js";
import type { Span } from "../../interpreter/syntax/tree.js";
import type { CandidateKind, Edit, Hover } from "../../interpreter/tools/service/index.js";
import type { LibraryTexts } from "./assets.js";
import type { Program } from "./program.js";

export interface Problem extends Span {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string | undefined;
  readonly fixes: readonly Fix[];
}

export interface Suggestions extends Span {
  readonly candidates: readonly { readonly label: string; readonly kind: CandidateKind }[];
  readonly isIncomplete: boolean;
}

/** The code does not parse, or cannot be compiled, for this reason. */
export interface Refusal {
  readonly refusal: string;
}

export interface FinishedRun {
  readonly status: number;
  /** This leaves out the time to fetch and start the worker. */
  readonly seconds: number;
}

/** What a worker can do with a program. */
export interface Jobs {
  /** The output comes before the result, in messages of its own. */
  run(program: Program): Promise<FinishedRun>;
  diagnose(program: Program): Problem[];
  complete(program: Program, offset: number): Suggestions;
  /** Gives Markdown about one of the candidates at an offset. */
  describe(program: Program, offset: number, label: string): string;
  hover(program: Program, offset: number): Hover | undefined;
  format(program: Program): Edit[] | Refusal;
  /** Gives the JavaScript that the program is compiled to. */
  emit(program: Program): string | Refusal;
}

export type Request =
  /** This comes before a release's first job. */
  | { readonly kind: "set up"; readonly release: Version; readonly texts: LibraryTexts; readonly codecsUrl: string }
  | { readonly kind: "job"; readonly id: number; readonly job: keyof Jobs; readonly args: readonly unknown[] };

/** A "notice" is the playground's own text, and not the program's. */
export interface Output {
  readonly stream: "stdout" | "stderr" | "notice";
  readonly text: string;
}

export type Reply =
  | ({ readonly kind: "output" } & Output)
  | { readonly kind: "result"; readonly id: number; readonly result: unknown }
  | { readonly kind: "failure"; readonly id: number; readonly reason: string };
