import type { Capture } from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import type { Emitter } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { constantCode, findVariable, firstSet } from "./variables.js";

/** `&expression`. A name is looked up but not called, and one that is not found is just no function. */
export function compileCapture(emitter: Emitter, node: Capture, target: string): void {
  const { scope } = emitter;
  const site = { offset: node.start, name: "&" };
  const value = withoutParentheses(node.value);
  if (value.kind === "Call" && !value.hasParentheses && !value.block) {
    const name = quote(value.name.text);
    if (value.receiver) {
      emitter.call(target, `captureMethod(${emitter.value(value.receiver)},${name})`, site);
      return;
    }
    emitter.write(`${target}=${firstSet(scope.candidates(value.name.text).places)};`);
    const onSelf = `captureBare(${scope.self},${name},${scope.table.code})`;
    emitter.call(target, `${target}===null?${onSelf}:captureValue(${target},${scope.self})`, site);
    return;
  }
  if (value.kind === "Variable") findVariable(emitter, value, target);
  else if (value.kind === "Constant") emitter.write(`${target}=${constantCode(emitter, value.name, false)};`, site);
  else emitter.into(value, target);
  emitter.call(target, `captureValue(${target},${scope.self})`, site);
}
