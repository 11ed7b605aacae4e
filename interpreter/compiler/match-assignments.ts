// `pattern =: value`, and its hard forms.
import { patternVariables } from "../syntax/pattern-variables.js";
import type { MatchAssignment } from "../syntax/tree.js";
import { assign } from "./assignments.js";
import { type Emitter, evaluated } from "./emit/emitter.js";
import { type Matching, match } from "./patterns.js";
import { assignVariable, firstSet } from "./variables.js";

function assignAtOnce(emitter: Emitter, fail: string): Matching {
  return {
    fail,
    isLenient: false,
    bind: (name, value) => assignVariable(emitter, name, value),
    assign: (target, value) => assign(emitter, target, evaluated(value), emitter.temporary()),
  };
}

/** Matches the whole pattern before it assigns anything. */
function matchThenAssign(emitter: Emitter, node: MatchAssignment, value: string, fail: string): void {
  const { scope, output } = emitter;
  const direct = assignAtOnce(emitter, fail);
  const assignments: (() => void)[] = [];
  const outerPending = scope.pending;
  const pending = new Map(outerPending);
  const setAside = (part: string): string => {
    const local = output.freshName("part");
    emitter.write(`let ${local}=${part};`);
    return local;
  };
  scope.pending = pending;
  match(emitter, node.pattern, value, {
    fail,
    isLenient: false,
    bind(name, part) {
      const local = setAside(part);
      pending.set(name, local);
      assignments.push(() => direct.bind(name, local));
    },
    assign(target, part) {
      const local = setAside(part);
      if (target.kind === "InstanceVariable") pending.set(target.name, local);
      assignments.push(() => direct.assign(target, local));
    },
  });
  scope.pending = outerPending;
  for (const assignment of assignments) assignment();
}

/** After a failed match, those of its variables that are new are nil. */
function defineVariables(emitter: Emitter, node: MatchAssignment): void {
  const { scope } = emitter;
  for (const { text } of patternVariables(node.pattern)) {
    const { places, isAssigned } = scope.candidates(text);
    if (isAssigned) continue;
    emitter.write(`if((${firstSet(places)})===null){`);
    emitter.conditionally(() => assignVariable(emitter, text, "undefined"));
    emitter.write("}");
  }
}

export function compileMatchAssignment(
  emitter: Emitter,
  node: MatchAssignment,
  target: string,
  isStatement: boolean,
): void {
  const { scope, level } = emitter;
  const [done, failed] = [emitter.label(), emitter.label()];
  emitter.into(node.value, target);
  emitter.write(`${done}:{${failed}:{`);
  emitter.conditionally(() => {
    if (level.atomicMatches) matchThenAssign(emitter, node, target, `break ${failed};`);
    else match(emitter, node.pattern, target, assignAtOnce(emitter, `break ${failed};`));
  });
  emitter.write(`break ${done}}`);
  if (level.atomicMatches) defineVariables(emitter, node);
  const isSoft = level.atomicMatches && node.operator === "=:" && !isStatement;
  if (isSoft) emitter.write(`${target}=undefined;`);
  else emitter.raiseError("MatchError", "match failure", { offset: node.start, name: node.operator });
  emitter.write("}");
  // In a `rescue` that keeps its assignments there are no soft matches, so every way out has assigned these.
  for (const { text } of patternVariables(node.pattern)) scope.noteAssigned(text);
}
