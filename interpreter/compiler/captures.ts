// `&`, which makes a value of a function.

import { ONE_ARGUMENT, TWO_ARGUMENTS } from "../runtime/abi.js";
import { isPlainCall } from "../syntax/grammar/paths.js";
import type { Capture, SymbolLiteral } from "../syntax/tree.js";
import { withoutParentheses } from "../syntax/walk.js";
import { callMethod, isWordSelf } from "./calls.js";
import { type Emitter, evaluated } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { applyOperator, hasFastPath } from "./operators.js";
import { constantCode, firstAssigned, readVariableOrNull } from "./variables.js";

/** Compiles `&:name`. The usual calls, with one or two arguments, are written out, so that each has an inline cache. */
function compileSymbolCapture(emitter: Emitter, { value: name, start }: SymbolLiteral, target: string): void {
  const site = { offset: start, name };
  const template = emitter.pool.shared('{name:"anonymous function",clauses:[{min:1,max:Infinity,labels:"?,*,**"}]}');
  emitter.writeFunction(`${target}=new Closure(`, "caller,shape,p0,p1", `,${template});`, () =>
    emitter.within({ kind: "closure" }, emitter.scope, () => {
      const result = emitter.temporary();
      emitter.write(`if(shape===${ONE_ARGUMENT}){`);
      callMethod(emitter, "p0", { args: [] }, result, site);
      emitter.write(`}else if(shape===${TWO_ARGUMENTS}){`);
      if (hasFastPath(name)) applyOperator(emitter, name, { code: "p0" }, evaluated("p1"), result, start);
      else callMethod(emitter, "p0", { args: [evaluated("p1")] }, result, site);
      emitter.write("}else{");
      emitter.writeCall(result, `callOnFirst(${quote(name)},${template},arguments)`, site);
      emitter.write(`}return ${result};`);
    }),
  );
}

/** Compiles `&expression`. A name is looked up but not called. If it is not found, the error says that it is no function. */
export function compileCapture(emitter: Emitter, node: Capture, target: string): void {
  const { scope } = emitter;
  const site = { offset: node.start, name: "&" };
  const value = withoutParentheses(node.value);
  if (node.value.kind === "Symbol" && emitter.level.symbolCaptures) {
    compileSymbolCapture(emitter, node.value, target);
    return;
  }
  if (value.kind === "Call" && isPlainCall(value)) {
    const name = quote(value.name.text);
    if (value.receiver) {
      const receiver = emitter.evaluate(value.receiver);
      emitter.writeCall(target, `captureMethod(${receiver},${name},${isWordSelf(emitter, receiver)})`, site);
      return;
    }
    emitter.write(`${target}=${firstAssigned(scope.candidates(emitter.useOf(value.name)))};`);
    const onSelf = `captureBare(${scope.self},${name},${scope.table.code})`;
    emitter.writeCall(target, `${target}===null?${onSelf}:captureValue(${target},${scope.self})`, site);
    return;
  }
  if (value.kind === "Variable") readVariableOrNull(emitter, value, target);
  else if (value.kind === "Constant") emitter.write(`${target}=${constantCode(emitter, value, false)};`, site);
  else emitter.compileInto(value, target);
  emitter.writeCall(target, `captureValue(${target},${scope.self})`, site);
}
