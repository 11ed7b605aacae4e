// `pattern =: value`, and its forms with `=!` and `=`, which always raise on a mismatch.

import { patternVariables } from "../syntax/pattern-variables.js";
import type { MatchAssignment } from "../syntax/tree.js";
import { assign } from "./assignments.js";
import { type Emitter, evaluated } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { type MatchContext, match } from "./patterns.js";
import { assignVariable, firstAssigned } from "./variables.js";

/** A hint shows the first line of a pattern, and less than this much of it. */
const QUOTED_PATTERN_LENGTH = 100;

/** Assigns each part as soon as it has matched. */
function eagerContext(emitter: Emitter, fail: MatchContext["fail"]): MatchContext {
  return {
    fail,
    isLenient: false,
    bind: (name, value) => assignVariable(emitter, name, value),
    assign: (target, value) => assign(emitter, target, evaluated(value), emitter.temporary()),
  };
}

/**
 * Matches the whole pattern before it assigns anything. Until then the parts wait in locals, where pins can read them.
 */
function matchThenAssign(emitter: Emitter, node: MatchAssignment, value: string, fail: MatchContext["fail"]): void {
  const { scope, output } = emitter;
  const direct = eagerContext(emitter, fail);
  const assignments: { start: number; write: () => void }[] = [];
  const outerPending = scope.pending;
  const pending = new Map(outerPending);
  const copyToLocal = (part: string): string => {
    const local = output.freshName("part");
    emitter.write(`let ${local}=${part};`);
    return local;
  };
  scope.pending = pending;
  match(emitter, node.pattern, value, {
    fail,
    isLenient: false,
    bind(name, part) {
      pending.set(name.text, copyToLocal(part));
      // A name that is repeated keeps the part that was matched last.
      assignments.push({ start: name.start, write: () => direct.bind(name, pending.get(name.text) as string) });
    },
    assign(target, part) {
      const local = copyToLocal(part);
      if (target.kind === "InstanceVariable") pending.set(target.name, local);
      assignments.push({ start: target.start, write: () => direct.assign(target, local) });
    },
  });
  scope.pending = outerPending;
  // What follows a splat is matched from the right, but assignments go from left to right.
  for (const { write } of assignments.sort((one, other) => one.start - other.start)) write();
}

/** After a failed match, this sets those of the pattern's variables to `nil` that have no value yet. */
function defineVariables(emitter: Emitter, node: MatchAssignment): void {
  const { scope } = emitter;
  for (const name of patternVariables(node.pattern)) {
    const use = emitter.useOf(name);
    if (use.isAssigned) continue;
    emitter.write(`if((${firstAssigned(scope.candidates(use))})===null){`);
    assignVariable(emitter, name, "undefined");
    emitter.write("}");
  }
}

export function compileMatchAssignment(
  emitter: Emitter,
  node: MatchAssignment,
  target: string,
  isStatement: boolean,
): void {
  const { level } = emitter;
  const [done, failed] = [emitter.label(), emitter.label()];
  const isSoft = level.atomicMatches && node.operator === "=:" && !isStatement;
  emitter.compileInto(node.value, target);
  // For the error's hint, this gets a Mismatch (runtime/errors/signals.ts).
  const mismatch = isSoft ? undefined : emitter.temporary();
  const fail: MatchContext["fail"] = ({ start, end }, part, missingKey) => {
    if (mismatch === undefined) return `break ${failed};`;
    const pattern = quote(emitter.source.text.slice(start, Math.min(end, start + QUOTED_PATTERN_LENGTH)));
    return `{${mismatch}=[${part},${pattern}${missingKey ? `,${missingKey}` : ""}];break ${failed}}`;
  };
  emitter.write(`${done}:{${failed}:{`);
  if (level.atomicMatches) matchThenAssign(emitter, node, target, fail);
  else match(emitter, node.pattern, target, eagerContext(emitter, fail));
  emitter.write(`break ${done}}`);
  if (level.atomicMatches) defineVariables(emitter, node);
  if (isSoft) emitter.write(`${target}=undefined;`);
  else emitter.writeRaise(`failMatch(${target},${mismatch})`, { offset: node.start, name: node.operator });
  emitter.write("}");
}
