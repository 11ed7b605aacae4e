// How Myst values are held in JavaScript. docs/architecture.md has the table and its reasons.

import type { Dispatch } from "../dispatch/dispatch.js";
import type { MystType } from "../types/containers.js";
import type { Functor } from "./functors.js";

export const TWO_32 = 4294967296;

/** The high half of a 64-bit value, from its low half and a double that errs by 2^11 at most, which rounding removes. */
export const highHalf = (inexact: number, low: number): number =>
  Math.floor((inexact - (low >>> 0)) / TWO_32 + 0.5) | 0;

/** An Integer beyond 2^53 in size. Any other Integer is a whole `number`, never `-0`. */
export class WideInteger {
  constructor(
    /** The low 32 bits, as a signed number. */
    readonly low: number,
    /** The nearest double. */
    readonly nearest: number,
  ) {}

  /** Not stored, since most wide Integers are only reduced by a `%`, which has no use for it. */
  get high(): number {
    return highHalf(this.nearest, this.low);
  }
}

/** A Float with a whole value, such as `2.0` or `-0.0`. Any other Float is a `number`. */
export class WholeFloat {
  constructor(readonly value: number) {}
}

/**
 * A String with surrogates: astral characters, or stray bytes held as U+DC80 to U+DCFF. Any other String is a
 * `string`, whose size is its length. Make one with `toMystString`.
 */
export class WideString {
  /** Where each character starts in `text`, once one has been asked for by index. */
  offsets: Uint32Array | undefined = undefined;

  constructor(
    readonly text: string,
    readonly size: number,
    readonly startsWithStray: boolean,
    readonly endsWithStray: boolean,
  ) {}
}

/** Anything that can have instance variables. They are its own properties, in order of first assignment. */
export abstract class IvarHolder {
  [ivar: `i_${string}`]: Value;
  declare readonly holdsIvars: boolean;
}
Object.defineProperty(IvarHolder.prototype, "holdsIvars", { value: true });

/** A value whose prototype is its type's cache of lookups. Only its VM can make one. */
export abstract class MystObject extends IvarHolder {
  declare readonly dispatch: Dispatch;
}

/** What `%T{}` makes. A native may keep host data on one, under a name that does not start with `i_`. */
export abstract class Instance extends MystObject {
  /** Set on a value object such as a Date. Instances of one type with equal keys are the same. */
  declare valueKey?: string;

  get type(): MystType {
    return this.dispatch.owner as MystType;
  }
}

export abstract class MystSymbol extends MystObject {
  declare readonly name: string;
}

export type Integer = number | WideInteger;
export type Float = number | WholeFloat;
export type Numeric = number | WideInteger | WholeFloat;
export type MystString = string | WideString;

/** `nil` is `undefined`. */
export type Value = undefined | boolean | Numeric | MystString | Functor | MystObject;

/** What a call gives: a value, or `null` when a `raise` or `break` is pending in `Signals`. */
export type Outcome = Value | null;

export const isTruthy = (value: Value): boolean => value !== undefined && value !== false;
