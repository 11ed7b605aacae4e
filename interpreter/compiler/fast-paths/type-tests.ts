// Whether a value matches a named type, module or protocol. The answer is cached on the value's prototype under that
// name, like a method, so V8 knows it as soon as it knows the value's shape. A name may mean several things, so the
// answer says which one it is for.
import { NO_ARGUMENTS, slotKey } from "../../runtime/contract.js";
import type { Emitter } from "../emit/emitter.js";
import { cachedCode } from "../emit/probes.js";
import { isInt, isNumber, isSmall } from "./number-paths.js";

/** Plain numbers and Strings have no cache of their own. */
const DIRECT_TESTS = new Map<string, (value: string) => string>([
  ["Integer", (value) => `${isNumber(value)}&&(${isSmall(value)}||${isInt(value)})`],
  ["Float", (value) => `isFloat(${value})`],
  ["String", (value) => `typeof ${value}==="string"`],
]);

/** `pattern` holds what `name` means here, which may be any value. */
export function typeTest(emitter: Emitter, name: string, pattern: string, value: string): string {
  const key = slotKey("verdict", name, NO_ARGUMENTS);
  const verdict = emitter.temporary();
  const lookup = `(${verdict}=${cachedCode(value, key)})`;
  const cached = `(${lookup}!==undefined&&${verdict}.pattern===${pattern}?${verdict}.isMatch===true:missVerdict(${pattern},${value},"${key}"))`;
  const direct = DIRECT_TESTS.get(name);
  return direct ? `(${pattern}===builtinTypes.${name}&&${direct(value)}||${cached})` : cached;
}
