/**
 * Evaluates a JavaScript function expression that can name the given values. The runtime makes a few small functions
 * this way, such as a record's readers, because V8 optimises a property access only if its name is written out.
 */
export function generate<T>(values: Readonly<Record<string, unknown>>, code: string): T {
  return new Function(...Object.keys(values), `"use strict";return(${code})`)(...Object.values(values));
}
