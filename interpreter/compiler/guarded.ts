// A function's body, with its `rescue` and `ensure` clauses.
import type { Body, Callable, Rescue } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import type { Emitter } from "./emit/emitter.js";
import { openRescueFrame } from "./emit/frames.js";
import { matchParameter, parameterMatching } from "./parameters.js";

/** Runs `work` so that however it ends, even by an exception from V8, its outcome lands in `result`. */
function contain(emitter: Emitter, result: string, work: () => void): void {
  const exit = { label: emitter.label(), result };
  emitter.write(`${exit.label}:try{`);
  emitter.within({ kind: emitter.activation.kind, exit }, emitter.scope, () => emitter.conditionally(work));
  emitter.write(`}catch(error){${result}=caught(error)}`);
}

/** Recording the calls under way is slow, and needless if a cause is only asked for its `file` and `line`. */
function mayAskForCallstack(body: Body, cause: string): boolean {
  let otherUses = 0;
  walk(body, (node) => {
    if (node.kind === "Variable" && node.name === cause) otherUses++;
    if (node.kind !== "Call") return true;
    const { receiver, name } = node;
    if (receiver === undefined && name.text === cause) otherUses++;
    if (receiver?.kind === "Variable" && receiver.name === cause && ["file", "line"].includes(name.text)) otherUses--;
    return true;
  });
  return otherUses > 0;
}

function compileRescues(emitter: Emitter, rescues: readonly Rescue[], result: string): void {
  const [failure, raised] = [emitter.temporary(), emitter.temporary()];
  const done = emitter.label();
  emitter.write(
    `if(${result}===null&&signals.isFailing)${done}:{${failure}=signals.pending;${raised}=${failure}.value;`,
  );
  for (const rescue of rescues) {
    const failed = emitter.label();
    emitter.write(`${failed}:{`);
    emitter.within(emitter.activation, openRescueFrame(emitter, rescue), () => {
      const matching = parameterMatching(emitter, `break ${failed};`, false);
      if (rescue.parameter) matchParameter(emitter, rescue.parameter, raised, matching);
      if (rescue.cause) {
        emitter.write(`${result}=causeOf(${failure},${mayAskForCallstack(rescue.body, rescue.cause.name)});`);
        matching.bind(rescue.cause.name, result);
      }
      emitter.body(rescue.body, result);
    });
    emitter.write(`break ${done}}`);
  }
  emitter.write(`${result}=signals.send(${failure})}`);
}

/** Ends the activation with the body's outcome. */
export function compileGuarded(emitter: Emitter, { body, rescues, ensure }: Callable): void {
  const used = emitter.temporaries.used;
  const result = emitter.temporary();
  if (rescues.length === 0 && !ensure) emitter.body(body, result);
  else contain(emitter, result, () => emitter.body(body, result));
  if (rescues.length > 0) {
    if (ensure) contain(emitter, result, () => compileRescues(emitter, rescues, result));
    else compileRescues(emitter, rescues, result);
  }
  if (ensure) {
    const interrupted = emitter.temporary();
    emitter.write(`${interrupted}=signals.pending;`);
    emitter.body(ensure, emitter.temporary());
    emitter.write(`if(${result}===null)signals.send(${interrupted});`);
  }
  emitter.write(emitter.leave(result));
  emitter.temporaries.used = used;
}
