// Storage for local variables that accumulate numbers, so that no round of a loop has to allocate one.
// - A variable that expects Floats has a second place for its raw double, as a FormulaTerm does. In one place, a whole
//   Float such as the first `0.0` would make V8 box every later value.
// - V8 boxes any Float, or Integer from 2^31 on, that a closure assigns to an outer variable, but it updates an
//   object's field in place. So such a variable is a field.

import type { Binding } from "../../analysis/resolver/scopes.js";
import type { Emitter } from "../emit/emitter.js";
import type { Storage } from "../emit/scopes.js";

export interface NumberVariable {
  readonly declaration: string;
  readonly storage: Storage;
}

/** True if no code asks whether the binding has a value yet. It need not start as `null` then. */
const isNeverTested = (binding: Binding): boolean =>
  binding.uses.every(
    ({ access, candidates, targets, isAssigned }) =>
      (access === "write" || (isAssigned && candidates.at(-1) === binding)) &&
      (access === "read" || targets.at(-1) === binding),
  );

/** Returns how to keep a frame's binding in the JavaScript variable `local`, unless the usual way is as good. */
export function numberVariable(emitter: Emitter, binding: Binding, local: string): NumberVariable | undefined {
  const { fastPaths, isLibrary } = emitter.options;
  if (!fastPaths || isLibrary || binding.isParameter || binding.definitions.length < 2) return undefined;
  const type = emitter.expectedTypes.ofBinding(binding);
  if (type === "Float" && !binding.isCaptured) {
    return {
      declaration: `${local}=null,d${local}=0/0`,
      storage: { code: local, cell: undefined, double: `d${local}` },
    };
  }
  if (!binding.isCaptured) return undefined;
  // V8 keeps what it learns of a field by its name, so each variable has a name of its own.
  const field = `f_${emitter.options.key}_${emitter.output.nextLine}${local}`;
  const storage = { code: `${local}.${field}`, cell: undefined };
  if (type === "Float") {
    return { declaration: `${local}={${field}:null,double:0/0}`, storage: { ...storage, double: `${local}.double` } };
  }
  return type === "Bits" && isNeverTested(binding) ? { declaration: `${local}={${field}:0}`, storage } : undefined;
}
