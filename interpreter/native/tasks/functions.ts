// A function crosses to a task's VM by its name.
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { ancestorsOf } from "../../runtime/types/ancestors.js";
import { Container, MystModule } from "../../runtime/types/containers.js";
import { BoundMethod, type Functor, Method } from "../../runtime/values/functors.js";
import type { FunctionName } from "./messages.js";
import { findAllNamed, namedAt } from "./names.js";

const WHERE = "at the top level, in a module or as a static method";

/** `usage` is a call that would work, such as "Task.start(value, &work)". */
export function nameOfFunction(runtime: Runtime, callee: Functor | undefined, usage: string): FunctionName {
  const refusal = (found: string): Failure =>
    runtime.error(
      "ArgumentError",
      `A task cannot run ${found}. Define \`def work(value)\` ${WHERE}, and write \`${usage}\``,
    );
  if (callee === undefined) throw refusal("without a function");
  const method = callee.identity;
  if (!(method instanceof Method)) throw refusal("a block or closure");
  const { name } = method;
  const named = findAllNamed(runtime);
  const receiver = callee instanceof BoundMethod ? callee.receiver : undefined;
  for (const [container, holder] of named) {
    if (!(container instanceof Container) || container.table.existingCell(name)?.value !== method) continue;
    const self = receiver instanceof Container ? named.get(receiver) : undefined;
    const isGlobal = container.table.topLevel !== undefined || container === runtime.std;
    const ancestors = ancestorsOf(runtime.builtins.dispatchOf(receiver), runtime.level);
    const isMixedIn = container instanceof MystModule && ancestors.includes(container);
    if (self !== undefined || isGlobal || !isMixedIn) return { holder, name, self: self ?? holder };
  }
  throw refusal(`\`${name}\`, which belongs to an instance or was defined inside a function`);
}

export function findFunction(runtime: Runtime, { holder, name, self }: FunctionName): Functor {
  const container = namedAt(runtime, holder);
  const method = container instanceof Container ? container.table.cell(name).value : null;
  if (method instanceof Method) return new BoundMethod(method, namedAt(runtime, self) ?? container);
  const advice = "A task runs only the plain definitions of a file. Move this one out of its condition, loop or block.";
  throw runtime.error("ArgumentError", `A task has no \`${[...holder, name].join(".")}\``, { kind: "advice", advice });
}
