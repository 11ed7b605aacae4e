// Reading a property of any value. `value?.key` would do, but V8 keeps its branch for `nil` in optimised code, and then
// no longer knows that the result is a constant. It drops a branch with a call that has never run.

/** Stands before a dot, and has no properties if the value is `nil`. */
export const probed = (value: string): string => `(${value}??blank())`;

export const dispatchCode = (value: string): string => `${probed(value)}.dispatch??standIn(${value}).dispatch`;
