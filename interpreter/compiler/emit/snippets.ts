// Small pieces of JavaScript that many constructs need. Each takes and returns code, and writes nothing.

export const truthy = (value: string): string => `${value}!==undefined&&${value}!==false`;
export const falsy = (value: string): string => `${value}===undefined||${value}===false`;

/**
 * Returns JavaScript for `value` on which a property read cannot throw: `nil` becomes an empty object.
 * `value?.key` would do too, but V8 keeps its branch for `nil` in optimised code, and then no longer knows that the
 * property is a constant. It does drop a branch that holds a call which has never run.
 */
export const nilSafe = (value: string): string => `(${value}??empty())`;

/** Returns JavaScript that reads `key` from the cache of the value's type, and is `undefined` on a miss. */
export const cacheRead = (value: string, key: string): string => `${nilSafe(value)}.${key}??cacheOf(${value}).${key}`;

/** Returns JavaScript for the Dispatch of the value's type. */
export const dispatchOf = (value: string): string => cacheRead(value, "dispatch");
