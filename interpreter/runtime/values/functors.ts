// Functions as values: methods, their captures, and closures.

import { type Arity, countOf, hasBlock, MAX_DIRECT_ARGUMENTS, type Shape, shapeOf } from "../abi.js";
import type { Slot } from "../dispatch/caches.js";
import type { LoadedUnit } from "../units/loaded-unit.js";
import { IvarHolder, type Outcome, type Value } from "./values.js";

/** What follows `self` in a call; see MAX_DIRECT_ARGUMENTS. */
export type Payload = (Value | Value[])[];

/** A method's code for calls of one shape. */
export type Entry = (self: Value, ...payload: Payload) => Outcome;

/** Entries for larger shapes are linked anew each time, so that splats of every length cannot fill the cache. */
const MAX_CACHED_SHAPE = shapeOf(256, true);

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

  /** `self` is the caller's; captures and closures keep their own. */
  abstract run(self: Value, shape: Shape, ...payload: Payload): Outcome;

  /** All captures of one method share this. */
  get identity(): Functor {
    return this;
  }

  get text(): string {
    return `&${this.name}/${this.clauses.length}`;
  }

  /** Whether some clause can take that many arguments. */
  takes(count: number): boolean {
    return this.clauses.some((clause) => fitsCount(clause, count));
  }

  spread(self: Value, args: Value[], block: Functor | undefined): Outcome {
    const shape = shapeOf(args.length, block !== undefined);
    const payload: Payload = args.length > MAX_DIRECT_ARGUMENTS ? [args] : args;
    return block === undefined ? this.run(self, shape, ...payload) : this.run(self, shape, block, ...payload);
  }
}

/** The entry for calls of the shape SPREAD. */
export function spreadEntry(functor: Functor): Entry {
  return (self, args, block) => functor.spread(self, args as Value[], block as Functor | undefined);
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

/** Makes a Closure, with `new`. V8 runs a plain function faster than a chain of subclasses. */
export function PlainClosure(this: Closure, run: Functor["run"], template: ClosureTemplate): void {
  this.run = run;
  this.template = template;
}
PlainClosure.prototype = Closure.prototype;

export interface Clause extends Arity {
  readonly place?: ClausePlace;
  /** Set on what the newest library adds to an old type: it never gets in the way of a program's own clauses. */
  readonly isAddition: boolean;
  /** Set on an addition that does not yield to an inherited method of its name. */
  readonly beatsAncestors?: boolean;
  /** Set on a static method that answers only on its own type. */
  readonly isUninherited?: boolean;
  /** The parameters as written, where a later clause with the same ones replaces this one. */
  readonly signature?: string;
  /** Makes the code for one shape, which calls `next` when the arguments do not match. */
  link(next: Entry, shape: Shape): Entry;
  /** Like `link`, but from a fresh copy of the code, if there can be one. */
  linkCopy?(next: Entry, shape: Shape): Entry;
}

/** What `def` makes and natives are. */
export class Method extends Functor {
  readonly clauses: Clause[] = [];
  /** The cached lookups that hold one of its entries. */
  watchers: Set<Slot> | undefined = undefined;
  doc: string | undefined = undefined;
  private entries: (Entry | undefined)[] = [];

  /** `refusal` makes the entry that reports that no clause matches. */
  constructor(
    readonly name: string,
    private readonly noClauseEntry: (method: Method, shape: Shape) => Entry,
  ) {
    super();
  }

  /** Additions come last, so the first clause tells whether there is any other. */
  get isAddition(): boolean {
    return this.clauses[0].isAddition;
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
  }

  entry(shape: Shape): Entry {
    if (shape > MAX_CACHED_SHAPE) return this.link(shape, false);
    this.entries[shape] ??= this.link(shape, false);
    return this.entries[shape];
  }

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
}

/** A captured method, bound to its receiver. */
export class BoundMethod extends Functor {
  constructor(
    private readonly method: Method,
    private readonly receiver: Value,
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
