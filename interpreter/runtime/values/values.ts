// How Myst values are represented in JavaScript. docs/architecture.md has a table of them, with the reasons.

import type { Dispatch } from "../dispatch/dispatch.js";
import type { MystType } from "../types/containers.js";
import type { Functor } from "./functors.js";

export const TWO_32 = 4294967296;

/**
 * Returns the high half of a 64-bit value, given its exact low half and a double that is off by 2^11 at most. Rounding
 * removes that error.
 */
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

  /** The high 32 bits are not stored, because most WideIntegers only go into a `%`, which does not need them. */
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
  /** The offset in `text` of each character. It is computed once `walked` exceeds the size. */
  offsets: Uint32Array | undefined = undefined;
  /** How far indexing has had to count so far, for want of `offsets`. */
  walked = 0;

  constructor(
    readonly text: string,
    readonly size: number,
    /** How many units of `text` are surrogates. */
    readonly surrogates: number,
    readonly startsWithStray: boolean,
    readonly endsWithStray: boolean,
  ) {}
}

/** A value that can have instance variables. They are its own properties, in order of first assignment. */
export abstract class IvarHolder {
  [ivar: `i_${string}`]: Value;
  declare readonly holdsIvars: boolean;
}
Object.defineProperty(IvarHolder.prototype, "holdsIvars", { value: true });

/** A value whose prototype is the cache of its Dispatch. Each VM has its own constructors for these. */
export abstract class MystObject extends IvarHolder {
  declare readonly dispatch: Dispatch;
}

export type PartKey = `i_${string}` | `d_${string}`;

/**
 * An instance, as `%T{}` makes it. A native may keep its own data on one, under a name that starts with neither `i_` nor `d_`.
 */
export abstract class Instance extends MystObject {
  /** This is set only on a value object, such as a Date. Instances of one type with equal keys count as the same. */
  declare valueKey?: string | number | bigint;
  /** This is set on the prototype of records and Ranges. Instances of one type are the same if these properties are. */
  declare readonly parts?: readonly PartKey[];
  /** This is set only on Bytes. Instances of one type with equal bytes count as the same. */
  declare bytes?: Uint8Array;
  /** A declared variable or a field lies here, behind the accessor that checks what is stored (types/declarations.ts). */
  [declared: `d_${string}`]: Value;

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

/** What a call returns: a value, or `null` if a `raise` or `break` is pending in `Signals`. */
export type Outcome = Value | null;

export const isTruthy = (value: Value): boolean => value !== undefined && value !== false;
