// The sequences of keys that JSON objects have had so far, as a tree. Most objects repeat one of a few, so the parser can
// foresee a key and compare it in place, and all Maps of one shape share their array of keys.
import type { Value } from "../../runtime/values/values.js";

/** An object with more keys, or longer ones, is a table of data rather than a record. */
const MOST_KEYS = 64;
const LONGEST_KEY = 100;

const MOST_SHAPES = 2000;

/** A full tree is cleared after so many keys have found no room. That is seldom enough to pay for growing another. */
const MOST_REFUSALS = 50 * MOST_SHAPES;

/** Only a key of these characters is surely written as itself. */
const WRITTEN_AS_ITSELF = /^[ !#-[\]-~]*$/;

/** V8 keeps one copy of each property name. That copy is quick to compare, and keeps no larger text alive. */
const interned = (name: string): string => Object.keys({ [name]: true })[0];

export class ObjectShape {
  readonly size: number;
  /** The shapes with one key more, by its name. */
  longer: Map<string, ObjectShape> | undefined = undefined;
  /** The one of those that came last. */
  likelyNext: ObjectShape | undefined = undefined;
  /** The shape at the first key of the last object that lay under this one's last key. */
  likelyInside: ObjectShape | undefined = undefined;

  constructor(
    /** Maps may append to this array, so only `size` of its keys belong to the shape. */
    readonly keys: Value[],
    /** The character codes of the last key and its quotes, or none if it has others than plain ASCII. */
    readonly spelling: readonly number[],
  ) {
    this.size = keys.length;
  }
}

export class ObjectShapes {
  empty = new ObjectShape([], []);
  private count = 0;
  private refusals = 0;

  constructor(private readonly keyFor: (name: string) => Value) {}

  /** Returns the shape that has this key too, or undefined if the key is there already or no shape is kept for it. */
  after(shape: ObjectShape, name: string): ObjectShape | undefined {
    return shape.longer?.get(name) ?? this.grow(shape, name);
  }

  private grow(shape: ObjectShape, written: string): ObjectShape | undefined {
    if (shape.size === MOST_KEYS || written.length > LONGEST_KEY || !this.hasRoom()) return undefined;
    const name = interned(written);
    const key = this.keyFor(name);
    const keys = shape.keys.slice(0, shape.size);
    if (keys.includes(key)) return undefined;
    keys.push(key);
    const spelling = WRITTEN_AS_ITSELF.test(name) ? Array.from(`"${name}"`, (sign) => sign.charCodeAt(0)) : [];
    const grown = new ObjectShape(keys, spelling);
    shape.longer ??= new Map();
    shape.longer.set(name, grown);
    this.count++;
    return grown;
  }

  private hasRoom(): boolean {
    if (this.count < MOST_SHAPES) return true;
    if (++this.refusals === MOST_REFUSALS) {
      this.empty = new ObjectShape([], []);
      this.count = 0;
      this.refusals = 0;
    }
    return false;
  }
}
