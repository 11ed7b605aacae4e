// Reading a property of any value. `value?.key` would do, but V8 keeps its branch for `nil` in optimised code, and then
// no longer knows that the result is a constant. It drops a branch with a call that has never run.

/** Stands before a dot, and has no properties if the value is `nil`. */
export const probed = (value: string): string => `(${value}??blank())`;

/** What the cache of the value's type holds under `key`, if anything. */
export const cachedCode = (value: string, key: string): string => `${probed(value)}.${key}??standIn(${value}).${key}`;

export const dispatchCode = (value: string): string => cachedCode(value, "dispatch");
