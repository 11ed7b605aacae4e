// Conditionals, loops and jumps. Arms and logical operators are written flat, so that long chains nest no deeper.
import type { Conditional, Expression, Jump, Logical, Loop, Raise, SuffixConditional } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { falsy, truthy } from "./emit/snippets.js";

/** Evaluates a condition into `target`, and returns JavaScript that tests whether it is truthy, or falsy. */
export function testOf(emitter: Emitter, condition: Expression, wantsTruthy: boolean, target: string): string {
  emitter.compileInto(condition, target);
  return wantsTruthy ? truthy(target) : falsy(target);
}

export function compileConditional(emitter: Emitter, node: Conditional, target: string): void {
  const { arms, otherwise } = node;
  const isDiscarded = emitter.discarded === node;
  const label = emitter.label();
  emitter.write(`${label}:{`);
  for (const { keyword, condition, body } of arms) {
    emitter.write(`if(${testOf(emitter, condition, keyword === "when", target)}){`);
    emitter.compileBody(body, target, isDiscarded);
    emitter.write(`break ${label}}`);
  }
  emitter.compileBody(otherwise ?? { statements: [] }, target, isDiscarded);
  emitter.write("}");
}

export function compileSuffixConditional(emitter: Emitter, node: SuffixConditional, target: string): void {
  const isDiscarded = emitter.discarded === node;
  emitter.write(`if(${testOf(emitter, node.condition, node.keyword === "when", target)}){`);
  emitter.compileBody({ statements: [node.statement] }, target, isDiscarded);
  emitter.write(`}else ${target}=undefined;`);
}

export function compileLogical(emitter: Emitter, node: Logical, target: string): void {
  const label = emitter.label();
  emitter.write(`${label}:{`);
  let rest: Expression = node;
  for (; rest.kind === "Logical"; rest = rest.right) {
    emitter.write(`if(${testOf(emitter, rest.left, rest.operator === "||", target)})break ${label};`);
  }
  emitter.compileInto(rest, target);
  emitter.write("}");
}

export function compileLoop(emitter: Emitter, { keyword, condition, body }: Loop, target: string): void {
  const loop = { label: emitter.label(), result: target };
  const value = emitter.temporary();
  emitter.write(`${loop.label}:for(;;){`);
  emitter.within({ ...emitter.activation, loop }, emitter.scope, () => {
    emitter.write(`if(${testOf(emitter, condition, keyword === "until", value)}){${target}=undefined;break}`);
    emitter.compileBody(body, value, true);
  });
  emitter.write(`}if(${target}===null)${emitter.exitInnermost("null")}`);
}

export function compileJump(emitter: Emitter, node: Jump): void {
  const value = node.value ? emitter.evaluate(node.value) : "undefined";
  const { kind, loop } = emitter.activation;
  if (loop && node.keyword === "next") emitter.write(`continue ${loop.label};`);
  else if (loop && node.keyword === "break") emitter.write(emitter.exitInnermost(value));
  // A file is several JavaScript functions. To end them all, a jump at the top level signals a `break`.
  else if (kind === "file" || (kind !== "def" && node.keyword === "break"))
    emitter.write(emitter.exitActivation(`breakWith(${value})`));
  else emitter.write(emitter.exitActivation(value));
}

export function compileRaise(emitter: Emitter, node: Raise): void {
  emitter.writeRaise(`raise(${emitter.evaluate(node.value)}${emitter.rescued ? `,${emitter.rescued}` : ""})`, {
    offset: node.start,
    name: "raise",
  });
}
