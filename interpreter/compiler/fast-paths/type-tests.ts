// Tests whether a value matches a named type, module or protocol. The result is cached on the value's prototype under
// that name, like a method, so V8 knows it as soon as it knows the value's hidden class. One name may mean different
// types in different places, so the cached result also says which type it is for.
import { NO_ARGUMENTS, slotKey } from "../../runtime/abi.js";
import type { Emitter } from "../emit/emitter.js";
import { cacheRead } from "../emit/snippets.js";
import { isInt, isInt32, isNumber } from "./number-paths.js";

/** Plain numbers and Strings have no prototype of ours, so these tests are tried first. */
const DIRECT_TESTS = new Map<string, (value: string) => string>([
  ["Integer", (value) => `${isNumber(value)}&&(${isInt32(value)}||${isInt(value)})`],
  ["Float", (value) => `isFloat(${value})`],
  ["String", (value) => `typeof ${value}==="string"`],
]);

/** Returns JavaScript for the test. `pattern` holds what `name` means here, which may be any value. */
export function typeTest(emitter: Emitter, name: string, pattern: string, value: string): string {
  const key = slotKey("typeTest", name, NO_ARGUMENTS);
  const result = emitter.temporary();
  const lookup = `(${result}=${cacheRead(value, key)})`;
  const cached = `(${lookup}!==undefined&&${result}.pattern===${pattern}?${result}.isMatch===true:missTypeTest(${pattern},${value},"${key}"))`;
  const direct = DIRECT_TESTS.get(name);
  return direct ? `(${pattern}===builtinTypes.${name}&&${direct(value)}||${cached})` : cached;
}
