// Scopes as the compiler sees them, and the places in which a name may turn out to live (docs/language.md, "Scopes").
import type { FrameFacts } from "../../analysis/frames.js";
import { mangle } from "../../runtime/contract.js";
import { type Pool, quote } from "./output.js";

/** A run-time table, and where the constants that derive from it are declared. */
export interface TableReference {
  readonly code: string;
  readonly pool: Pool;
}

/** `self`, and the object that holds its instance variables. */
export interface Receiver {
  readonly code: string;
  readonly ivars: () => string;
}

/** Somewhere a name may live. It reads as `null` while it is unset. */
export interface Place {
  readonly code: string;
  /** The cell, if the place is in a table and not a JavaScript local. */
  readonly cell: string | undefined;
}

/** The places to try for a name, in order. */
export interface Candidates {
  readonly places: Place[];
  /** Whether one of them is sure to hold it. */
  readonly isAssigned: boolean;
}

export interface ScopeOptions {
  /** A "rescue" keeps its assignments to itself. One that shares them is a "closure". */
  readonly kind: "table" | "def" | "closure" | "rescue";
  /** What a closure or rescue is written in. */
  readonly outer?: Scope;
  readonly facts?: FrameFacts;
  /** The suffix of its JavaScript locals. A scope without one lives in `table`. */
  readonly id?: string;
  readonly table: TableReference;
  readonly self: Receiver;
  readonly hasFreshParameters?: boolean;
  /** Whether a variable that is nowhere in the search list is then looked for in the surroundings. */
  readonly readsOutward: boolean;
  /** Inside a `defstatic`, or directly in a type's body. */
  readonly isStatic: boolean;
}

export const localName = (name: string, id: string): string => `${id}_${mangle(name)}`;

export class Scope {
  /** The nearest table: its own, or for JavaScript locals that of the surroundings. */
  table: TableReference;
  /** Variables of a pattern that is still being matched, which its pins can already see. */
  pending: ReadonlyMap<string, string> | undefined = undefined;
  private readonly assigned = new Set<string>();
  private readonly assignedInOrder: string[] = [];

  constructor(readonly options: ScopeOptions) {
    this.table = options.table;
  }

  get self(): string {
    return this.options.self.code;
  }

  /** Whether it is a closure's frame, or that of a closure's `rescue`. */
  get isInClosure(): boolean {
    const { kind, outer } = this.options;
    return kind === "closure" || outer?.isInClosure === true;
  }

  /** From here on, this scope or one before it in the search list holds the name. */
  noteAssigned(name: string): void {
    if (this.assigned.has(name)) return;
    this.assigned.add(name);
    this.assignedInOrder.push(name);
  }

  /** Call before code that may not run, and give the result to `forget` after it. */
  mark(): number {
    return this.assignedInOrder.length;
  }

  forget(mark: number): void {
    while (this.assignedInOrder.length > mark) this.assigned.delete(this.assignedInOrder.pop() as string);
  }

  placeOf(name: string): Place {
    const { id } = this.options;
    if (id !== undefined) return { code: localName(name, id), cell: undefined };
    const cell = this.table.pool.shared(`${this.table.code}.cell(${quote(name)})`);
    return { code: `${cell}.value`, cell };
  }

  /** What a pattern that is still being matched is about to assign to an instance variable. */
  pendingIvar(name: string): string | undefined {
    return this.pending?.get(name) ?? this.options.outer?.pendingIvar(name);
  }

  /** Whether any frame of the search list binds the name. */
  isBoundByFrame(name: string): boolean {
    return this.searchList(name).some((scope) => scope.options.kind !== "table" || scope.pending?.has(name));
  }

  /** The JavaScript local that holds the name, where that is sure. Unlike `candidates`, it declares nothing. */
  settledLocal(name: string): string | undefined {
    const scopes = this.searchList(name);
    const pending = scopes[0]?.pending?.get(name);
    if (pending !== undefined || scopes.length === 0) return pending;
    const { id } = scopes[0].options;
    return id !== undefined && scopes[0].assigned.has(name) ? localName(name, id) : undefined;
  }

  candidates(name: string): Candidates {
    const places: Place[] = [];
    for (const scope of this.searchList(name)) {
      const pending = scope.pending?.get(name);
      places.push(pending === undefined ? scope.placeOf(name) : { code: pending, cell: undefined });
      if (pending !== undefined || scope.assigned.has(name)) return { places, isAssigned: true };
    }
    return { places, isAssigned: false };
  }

  /** Where an assignment goes: the first of these that holds the name, else the last. */
  targets(name: string): Place[] {
    return this.options.kind === "closure" ? this.candidates(name).places : [this.placeOf(name)];
  }

  parameterTargets(name: string): Place[] {
    return this.options.hasFreshParameters ? [this.placeOf(name)] : this.targets(name);
  }

  /** Those scopes of the search list that can hold the name. */
  private searchList(name: string): Scope[] {
    const { kind, outer, facts, hasFreshParameters } = this.options;
    if (kind === "table" || this.pending?.has(name)) return [this];
    const binds = facts?.bound.has(name) === true;
    if (outer === undefined) return binds ? [this] : [];
    // A fresh parameter hides the surroundings, but only once it is bound: its own default may still read them.
    const isFresh = hasFreshParameters && facts?.parameters.has(name);
    if (isFresh && this.assigned.has(name)) return [this];
    const scopes = outer.searchList(name);
    if (binds && kind === "rescue") scopes.unshift(this);
    else if (binds) scopes.push(this);
    return scopes;
  }
}
