// A function's body, with its `rescue` and `ensure` clauses.
import { nameOf } from "../syntax/pattern-variables.js";
import type { Body, Callable, Rescue } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import type { Emitter } from "./emit/emitter.js";
import { openFrame } from "./emit/scopes.js";
import { checkGuard, matchParameter, parameterContext } from "./parameters.js";

/** Wraps the code that `work` writes, so that its outcome lands in `result` however it ends, even if V8 throws. */
function catchOutcome(emitter: Emitter, result: string, work: () => void): void {
  const exit = { label: emitter.label(), result };
  emitter.write(`${exit.label}:try{`);
  emitter.within({ kind: emitter.activation.kind, exit }, emitter.scope, work);
  emitter.write(`}catch(error){${result}=caught(error)}`);
}

/** Recording the call stack is slow. It can be left out if the clause asks the cause only for its `file` and `line`. */
function mayAskForCallstack(rescue: Rescue, cause: string): boolean {
  let otherUses = 0;
  walk(rescue, (node) => {
    if (node === rescue.cause) return false;
    if (node.kind === "Variable" && node.name === cause) otherUses++;
    if (node.kind !== "Call") return true;
    const { receiver, name } = node;
    if (receiver === undefined && name.text === cause) otherUses++;
    if (receiver?.kind === "Variable" && receiver.name === cause && ["file", "line"].includes(name.text)) otherUses--;
    return true;
  });
  return otherUses > 0;
}

/**
 * If `result` holds a failure, this tries the clauses in turn. If none matches, the failure goes on. `depth` holds how
 * many `ensure`s were pending when the body began; any others must run first (runtime/errors/ensures.ts).
 */
function compileRescues(emitter: Emitter, rescues: readonly Rescue[], result: string, depth: string): void {
  const outerRescued = emitter.rescued;
  const failure = emitter.output.freshName("rescued");
  const raised = emitter.temporary();
  const done = emitter.label();
  const isCaughtUp = `(ensures.pending.length===${depth}||ensures.catchUp(${depth}))`;
  emitter.write(`if(${result}===null&&signals.isFailing&&${isCaughtUp})${done}:{`);
  emitter.write(`const ${failure}=signals.pending;${raised}=${failure}.value;`);
  emitter.rescued = failure;
  for (const rescue of rescues) {
    const failed = emitter.label();
    emitter.write(`${failed}:{`);
    emitter.within(emitter.activation, openFrame(emitter, rescue, emitter.scope.receiver), () => {
      const context = parameterContext(emitter, `break ${failed};`, false);
      if (rescue.parameter) matchParameter(emitter, rescue.parameter, raised, context);
      if (rescue.cause) {
        emitter.write(`${result}=causeOf(${failure},${mayAskForCallstack(rescue, rescue.cause.name)});`);
        context.bind(nameOf(rescue.cause), result);
      }
      checkGuard(emitter, rescue.guard, `break ${failed};`);
      emitter.compileBody(rescue.body, result);
    });
    emitter.write(`break ${done}}`);
  }
  emitter.rescued = outerRescued;
  emitter.write(`${result}=signals.send(${failure})}`);
}

/** Writes an EnsureClause (runtime/errors/ensures.ts), adds it to those pending, and leaves their number in `depth`. */
function registerEnsure(emitter: Emitter, ensure: Body, depth: string): void {
  emitter.writeFunction(`${depth}=ensures.pending.push(`, "", ");", () => {
    emitter.within({ kind: emitter.activation.kind }, emitter.scope, () =>
      emitter.compileBody(ensure, emitter.temporary()),
    );
    emitter.write("return ensures;");
  });
}

/** Compiles the body and its clauses, and ends the activation with their outcome. */
export function compileBodyWithRescues(emitter: Emitter, { body, rescues, ensure }: Callable): void {
  const used = emitter.temporaries.used;
  const result = emitter.temporary();
  if (rescues.length === 0 && !ensure) emitter.compileBody(body, result);
  else {
    const depth = emitter.temporary();
    if (ensure) registerEnsure(emitter, ensure, depth);
    else emitter.write(`${depth}=ensures.pending.length;`);
    catchOutcome(emitter, result, () => emitter.compileBody(body, result));
    const writeRescues = (): void => compileRescues(emitter, rescues, result, depth);
    if (!ensure) writeRescues();
    else {
      if (rescues.length > 0) catchOutcome(emitter, result, writeRescues);
      emitter.write(`${result}=ensures.finish(${depth},${result});`);
    }
  }
  emitter.write(emitter.exitActivation(result));
  emitter.temporaries.used = used;
}
