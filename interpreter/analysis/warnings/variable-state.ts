// The variables that scope-surprises.ts follows. Here a parameter or a rescue's assignment makes a local of its own.
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Name, Span } from "../../syntax/tree.js";

export interface Local {
  readonly name: string;
  /** What calling the `fn` that it holds would leave pending. */
  whenCalled: Surprises;
}

/** A variable that no longer has the value that the text suggests. */
export interface Surprise {
  readonly local: Local;
  readonly cause: Name;
  readonly explain: (cause: Name, read: Span, source: Source) => Diagnostic;
}

export type Surprises = readonly Surprise[];

export const NONE: Surprises = [];

/** Keeps the latest few for each variable, so that a long file stays cheap. */
const KEPT_PER_VARIABLE = 8;

export function union(older: Surprises, newer: Surprises): Surprises {
  if (newer.length === 0 || newer === older) return older;
  if (older.length === 0) return newer;
  const counts = new Map<Local, number>();
  const isKept = ({ local }: Surprise): boolean => {
    const count = (counts.get(local) ?? 0) + 1;
    counts.set(local, count);
    return count <= KEPT_PER_VARIABLE;
  };
  return [...new Set([...older, ...newer])].reverse().filter(isKept).reverse();
}

export class Frame {
  /** What it does to the variables around it. */
  surprises = NONE;
  private locals: Map<string, Local> | undefined = undefined;

  constructor(
    readonly kind: "root" | "closure" | "rescue",
    private readonly outer: Frame | undefined,
    /** In a `defstatic` or the body of a type, where parameters have always been fresh. */
    readonly isStatic: boolean,
  ) {}

  find(name: string): Local | undefined {
    return this.locals?.get(name) ?? this.outer?.find(name);
  }

  holds(name: string): boolean {
    return this.locals?.has(name) === true;
  }

  owns(local: Local): boolean {
    return this.locals?.get(local.name) === local;
  }

  bind(name: string): Local {
    this.locals ??= new Map();
    const local = this.locals.get(name) ?? { name, whenCalled: NONE };
    this.locals.set(name, local);
    return local;
  }

  noteSurprise(cause: Name, explain: Surprise["explain"]): void {
    const local = cause.text.startsWith("_") ? undefined : this.outer?.find(cause.text);
    if (local) this.surprises = [...this.surprises, { local, cause, explain }];
  }
}
