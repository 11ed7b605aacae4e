// Conditionals, loops and jumps. Arms and logical operators are written flat, so that long chains nest no deeper.
import type { Conditional, Expression, Jump, Logical, Loop, Raise, SuffixConditional } from "../syntax/tree.js";
import { type Emitter, falsy, truthy } from "./emit/emitter.js";

/** Evaluates a condition into `target`, and gives the test that its keyword makes of it. */
function testOf(emitter: Emitter, condition: Expression, wantsTruthy: boolean, target: string): string {
  emitter.into(condition, target);
  return wantsTruthy ? truthy(target) : falsy(target);
}

export function compileConditional(emitter: Emitter, { arms, otherwise }: Conditional, target: string): void {
  const { scope } = emitter;
  const label = emitter.label();
  emitter.write(`${label}:{`);
  let afterFirstCondition: number | undefined;
  for (const { keyword, condition, body } of arms) {
    emitter.write(`if(${testOf(emitter, condition, keyword === "when", target)}){`);
    const beforeBody = scope.mark();
    afterFirstCondition ??= beforeBody;
    emitter.body(body, target);
    scope.forget(beforeBody);
    emitter.write(`break ${label}}`);
  }
  emitter.body(otherwise ?? { statements: [] }, target);
  scope.forget(afterFirstCondition as number);
  emitter.write("}");
}

export function compileSuffixConditional(emitter: Emitter, node: SuffixConditional, target: string): void {
  emitter.write(`if(${testOf(emitter, node.condition, node.keyword === "when", target)}){`);
  emitter.conditionally(() => emitter.into(node.statement, target, true));
  emitter.write(`}else ${target}=undefined;`);
}

export function compileLogical(emitter: Emitter, node: Logical, target: string): void {
  const { scope } = emitter;
  const label = emitter.label();
  emitter.write(`${label}:{`);
  let afterFirst: number | undefined;
  let rest: Expression = node;
  for (; rest.kind === "Logical"; rest = rest.right) {
    emitter.write(`if(${testOf(emitter, rest.left, rest.operator === "||", target)})break ${label};`);
    afterFirst ??= scope.mark();
  }
  emitter.into(rest, target);
  scope.forget(afterFirst as number);
  emitter.write("}");
}

export function compileLoop(emitter: Emitter, { keyword, condition, body }: Loop, target: string): void {
  const loop = { label: emitter.label(), result: target };
  const value = emitter.temporary();
  emitter.write(`${loop.label}:for(;;){`);
  emitter.within({ ...emitter.activation, loop }, emitter.scope, () =>
    emitter.conditionally(() => {
      emitter.write(`if(${testOf(emitter, condition, keyword === "until", value)}){${target}=undefined;break}`);
      emitter.body(body, value);
    }),
  );
  emitter.write(`}if(${target}===null)${emitter.leaveLoop("null")}`);
}

export function compileJump(emitter: Emitter, node: Jump): void {
  const value = node.value ? emitter.value(node.value) : "undefined";
  const { kind, loop } = emitter.activation;
  if (loop && node.keyword === "next") emitter.write(`continue ${loop.label};`);
  else if (loop && node.keyword === "break") emitter.write(emitter.leaveLoop(value));
  // A file is several JavaScript functions, and whoever runs them takes a `break` for the end of the file.
  else if (kind === "file" || (kind !== "def" && node.keyword === "break"))
    emitter.write(emitter.leave(`breakWith(${value})`));
  else emitter.write(emitter.leave(value));
}

export function compileRaise(emitter: Emitter, node: Raise): void {
  emitter.failWith(`raise(${emitter.value(node.value)})`, { offset: node.start, name: "raise" });
}
