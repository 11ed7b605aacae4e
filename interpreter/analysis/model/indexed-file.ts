import type { Level } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { parse } from "../../syntax/parse.js";
import type { Source } from "../../syntax/source.js";
import type {
  Assignment,
  Body,
  Comment,
  MatchAssignment,
  Mixin,
  OpAssignment,
  Parameter,
  Require,
  Span,
} from "../../syntax/tree.js";
import type { ParsedFile } from "../program-files.js";
import { resolveTopLevel } from "../resolver/resolve.js";
import type { Resolution } from "../resolver/scopes.js";
import type { WrittenDefinition } from "./written-definition.js";

export interface WrittenMixin {
  readonly node: Mixin;
  readonly owner: string;
  readonly isFloating: boolean;
}

export interface WrittenRequire {
  readonly node: Require;
  /** Undefined if the path is computed. */
  readonly request: string | undefined;
  /** The path of the container into which the file defines. */
  readonly owner: string;
  /** The file that it loads, if that is there. The model sets it. */
  path: string | undefined;
}

/** Stands for the code of types and modules among a name's `callers`. No function has this name. */
export const IN_CONTAINER = "(container)";
/** Stands for the code of a top level there. */
export const AT_TOP_LEVEL = "(top level)";

/** One text of a file, parsed. `indexFile` fills in what it defines and uses, which depends on no other file. */
export class IndexedFile implements ParsedFile {
  readonly tree: Body;
  readonly comments: readonly Comment[];
  readonly errors: readonly Diagnostic[];
  readonly partialSpans: readonly Span[];
  /** In source order. An instance variable is here once for each place that assigns it. Local variables are not. */
  readonly definitions: WrittenDefinition[] = [];
  readonly mixins: WrittenMixin[] = [];
  readonly requires: WrittenRequire[] = [];
  /** What gives a variable its value, by the offset of its name. Of parameters, it has those whose type shows. */
  readonly writes = new Map<number, Assignment | OpAssignment | MatchAssignment | Parameter>();
  /** The names that follow a dot or `&:`. */
  readonly sentNames = new Set<string>();
  /** For each name that is called without a receiver, the top-level functions that call it. */
  readonly callers = new Map<string, Set<string>>();
  /** The variables that are named outside all `def`s, or are updated, and so may be another file's too. */
  readonly sharedVariables = new Set<string>();
  private knownTopLevel: Resolution | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly level: Level,
  ) {
    const { tree, comments, diagnostics, partialSpans } = parse(source, level);
    this.tree = tree;
    this.comments = comments;
    this.errors = diagnostics;
    this.partialSpans = partialSpans;
  }

  /** The resolver's findings for the code outside all `def`s. */
  get topLevel(): Resolution {
    this.knownTopLevel ??= resolveTopLevel(this.tree, this.level);
    return this.knownTopLevel;
  }

  get path(): string {
    return this.source.path;
  }
}
