// Functions as values, which Myst calls functors: methods, captured methods and closures.

import { ARRANGED, type Arity, countOf, hasBlock, MAX_DIRECT_ARGUMENTS, type Shape, shapeOf } from "../abi.js";
import type { Slot } from "../dispatch/caches.js";
import type { LoadedUnit } from "../units/loaded-unit.js";
import { IvarHolder, type Outcome, type Value } from "./values.js";

/** The parameters that follow `self` in a call; see MAX_DIRECT_ARGUMENTS. */
export type Payload = (Value | Value[])[];

/** The JavaScript function that runs a method for calls of one shape. */
export type Entry = (self: Value, ...payload: Payload) => Outcome;

/** Entries for larger shapes are not cached, so that splats of many different lengths cannot fill the memory. */
const MAX_CACHED_SHAPE = shapeOf(256, true);

/** What a call with arranged arguments returns if its one clause does not match them. It never reaches a program. */
export const NO_MATCH = Symbol("no match") as unknown as Outcome;

export function argumentsOf(shape: Shape, payload: Payload): Value[] {
  const first = hasBlock(shape) ? 1 : 0;
  const count = countOf(shape);
  return (count > MAX_DIRECT_ARGUMENTS ? payload[first] : payload.slice(first, first + count)) as Value[];
}

export const fitsCount = ({ min, max }: Arity, count: number): boolean => min <= count && count <= max;

export const fitsShape = (arity: Arity, shape: Shape): boolean =>
  fitsCount(arity, countOf(shape)) && (arity.block === undefined || arity.block === hasBlock(shape));

/** Where a clause is written. */
export interface ClausePlace {
  readonly unit: LoadedUnit;
  readonly offset: number;
}

export abstract class Functor extends IvarHolder {
  abstract readonly name: string;
  abstract readonly clauses: readonly (Arity & { readonly place?: ClausePlace })[];

  /** Calls the function. `self` is the caller's, which a function that keeps its own ignores. */
  abstract run(self: Value, shape: Shape, ...payload: Payload): Outcome;

  /** The object by which the function is compared. All captures of one method have that method as their identity. */
  get identity(): Functor {
    return this;
  }

  get text(): string {
    return `&${this.name}/${this.clauses.length}`;
  }

  /** True if some clause can take that many arguments. */
  takes(count: number): boolean {
    return this.clauses.some((clause) => fitsCount(clause, count));
  }

  spread(self: Value, args: Value[], block: Functor | undefined): Outcome {
    const shape = shapeOf(args.length, block !== undefined);
    const payload: Payload = args.length > MAX_DIRECT_ARGUMENTS ? [args] : args;
    return block === undefined ? this.run(self, shape, ...payload) : this.run(self, shape, block, ...payload);
  }
}

/** What all closures made by one piece of source have in common. */
export interface ClosureTemplate {
  readonly name: "block" | "anonymous function";
  readonly clauses: Functor["clauses"];
}

abstract class Closure extends Functor {
  declare run: Functor["run"];
  declare template: ClosureTemplate;

  get name(): string {
    return this.template.name;
  }

  get clauses(): Functor["clauses"] {
    return this.template.clauses;
  }

  override get text(): string {
    return `&${super.text}`;
  }
}

/**
 * Compiled code makes a Closure by calling this with `new`. V8 runs a plain function faster than a chain of subclasses.
 */
export function PlainClosure(this: Closure, run: Functor["run"], template: ClosureTemplate): void {
  this.run = run;
  this.template = template;
}
PlainClosure.prototype = Closure.prototype;

export interface Clause extends Arity {
  readonly place?: ClausePlace;
  /**
   * True for a built-in clause that is newer than its owner, and so gives way to a program's own; see `isAdditionTo`.
   */
  readonly isAddition: boolean;
  /** True for an addition that does not give way to an inherited method of its name. */
  readonly beatsAncestors?: boolean;
  /** True for a static method that subtypes do not inherit, such as `IO.puts`, which `File` must not have. */
  readonly isUninherited?: boolean;
  readonly isPrivate?: boolean;
  /** True for a native to which named arguments can all be passed by position, with `nil` for those left out. */
  readonly takesNilForDefault?: boolean;
  /** See `ClauseHead.signature`. */
  readonly signature?: string;
  /** Returns the clause's entry for one shape. That entry calls `next` if the arguments do not match. */
  link(next: Entry, shape: Shape): Entry;
  /** Like `link`, but it compiles a fresh copy of the code (dispatch/copies.ts). Natives have no such method. */
  linkCopy?(next: Entry, shape: Shape): Entry;
}

/** A named function with its clauses, which come from `def`s or natives. */
export class Method extends Functor {
  readonly clauses: Clause[] = [];
  /** The slots to clear when the method gains a clause. */
  watchers: Set<Slot> | undefined = undefined;
  doc: string | undefined = undefined;
  private entries: (Entry | undefined)[] = [];
  private arrangedEntries: Map<Shape, Entry> | undefined = undefined;

  /** `noClauseEntry` makes the entry that ends each chain of clauses, and raises a NoClauseError. */
  constructor(
    readonly name: string,
    private readonly noClauseEntry: (method: Method, shape: Shape) => Entry,
  ) {
    super();
  }

  /** True if every clause is an addition. Additions are kept last, so the first clause decides. */
  get isAddition(): boolean {
    return this.clauses[0].isAddition;
  }

  /** One private clause makes the whole method so. */
  get isPrivate(): boolean {
    return this.clauses.some((clause) => clause.isPrivate);
  }

  addClause(clause: Clause): void {
    const { clauses } = this;
    const replaced =
      clause.signature === undefined ? -1 : clauses.findIndex((old) => old.signature === clause.signature);
    let position = clauses.length;
    while (!clause.isAddition && position > 0 && clauses[position - 1].isAddition) position--;
    if (replaced === -1) clauses.splice(position, 0, clause);
    else clauses[replaced] = clause;
    this.entries = [];
    this.arrangedEntries = undefined;
  }

  entry(shape: Shape): Entry {
    if (shape > MAX_CACHED_SHAPE)
      return countOf(shape) < ARRANGED ? this.link(shape, false) : this.arrangedEntry(shape);
    this.entries[shape] ??= this.link(shape, false);
    return this.entries[shape];
  }

  /**
   * Chains the clauses that can take this shape, so that each falls through to the next, and returns the first entry.
   */
  link(shape: Shape, asCopy: boolean): Entry {
    let entry = this.noClauseEntry(this, shape);
    for (let index = this.clauses.length - 1; index >= 0; index--) {
      const clause = this.clauses[index];
      if (!fitsShape(clause, shape)) continue;
      entry = asCopy && clause.linkCopy ? clause.linkCopy(entry, shape) : clause.link(entry, shape);
    }
    return entry;
  }

  run(self: Value, shape: Shape, ...payload: Payload): Outcome {
    return this.entry(shape)(self, ...payload);
  }

  private arrangedEntry(shape: Shape): Entry {
    this.arrangedEntries ??= new Map();
    const entry =
      this.arrangedEntries.get(shape) ?? this.clauses[countOf(shape) - ARRANGED].link(() => NO_MATCH, shape);
    this.arrangedEntries.set(shape, entry);
    return entry;
  }
}

/** A captured method, bound to its receiver. */
export class BoundMethod extends Functor {
  constructor(
    private readonly method: Method,
    readonly receiver: Value,
  ) {
    super();
  }

  get name(): string {
    return this.method.name;
  }

  get clauses(): Functor["clauses"] {
    return this.method.clauses;
  }

  override get identity(): Functor {
    return this.method;
  }

  run(_caller: Value, shape: Shape, ...payload: Payload): Outcome {
    return this.method.entry(shape)(this.receiver, ...payload);
  }
}
// All captures of one method count as one object, so the method keeps their instance variables.
Object.defineProperty(BoundMethod.prototype, "holdsIvars", { value: false });
