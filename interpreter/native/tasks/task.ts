// The natives of Task, and the intrinsic behind `parallel_map`.
import { PARENT } from "../../host/tasks.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, block, double, instance, kind, list, optional, REFUSED, rest } from "../parameters.js";
import { checkedTimeout, timeoutFailure } from "../system/timeouts.js";
import { nameOfFunction } from "./functions.js";
import { pack } from "./packing.js";
import { parallelMap } from "./parallel-map.js";
import { switchboardOf } from "./switchboard.js";
import { TaskState } from "./task-state.js";

interface Task extends Instance {
  state: TaskState;
}

const since = "0.8.0";
const TIMEOUT = optional(double("timeout"));
const SQUARE = "\n\n    def square(n); n * n; end\n    ";
const REPLY =
  '\n\n    def reply; Task.parent.send(Task.receive + "!"); end\n    task = Task.start(&reply)\n    task.send("hi")\n    Task.receive #=> "hi!"';

const isTask = (value: Value): value is Task => value instanceof Instance && (value as Task).state instanceof TaskState;

function newTask(runtime: Runtime, state: TaskState): Task {
  const task = new (runtime.container("Std", "Task") as MystType).Instance() as Task;
  task.state = state;
  return task;
}

const createParent = (runtime: Runtime): Task => newTask(runtime, new TaskState(PARENT, "parent"));

function ownState(runtime: Runtime, { state }: Task): TaskState {
  if (state.number !== PARENT) return state;
  throw runtime.error("ArgumentError", "A task can only `send` to its parent, and not wait for it or cancel it");
}

const creation = nativeType("Std.Task", instance, {
  since,
  doc: `A function that runs on another core, in a VM of its own. It shares nothing: arguments, results, messages and constants are copied.${SQUARE}Task.start(7, &square).wait #=> 49`,
  debugForm: () => (task) => (isTask(task) ? `Task{${task.state.name}}` : "Task{}"),
});

creation.method(
  "initialize",
  [rest("arguments"), block()],
  {
    doc: "Raises: `Task.start` makes a task.\n\n    def fail; %Task{}; rescue error; error.type; end\n    fail #=> ArgumentError",
  },
  (runtime) => runtime.fail("ArgumentError", "To start a task, write `Task.start(value, &work)`"),
);

const taskType = nativeType(
  "Std.Task",
  kind("Task", (value) => (isTask(value) ? value : REFUSED)),
  { since },
);

taskType.staticMethod(
  "start",
  [rest("arguments"), block("function")],
  {
    doc: `Starts a captured function with copies of the arguments, and gives its task. The function must have a name at the top level, in a module or as a static method.${SQUARE}Task.start(3, &square).wait #=> 9`,
  },
  (runtime, _, args, callee) => {
    const name = nameOfFunction(runtime, callee, "Task.start(value, &work)");
    const switchboard = switchboardOf(runtime);
    const job = switchboard.jobFor(name, pack(runtime, args, "the arguments of a task"));
    return newTask(runtime, switchboard.start(job));
  },
);

taskType.staticMethod(
  "wait_any",
  [list("tasks"), TIMEOUT],
  {
    doc: `Waits until one of the tasks is done, and gives the one that was done first. After \`timeout\` seconds it raises \`TimeoutError\`.${SQUARE}tasks = [Task.start(60, &sleep), Task.start(3, &square)]\n    Task.wait_any(tasks).wait #=> 9`,
  },
  (runtime, _, given, timeout) => {
    const tasks = given.toArray().map((task) => {
      if (isTask(task) && ownState(runtime, task)) return task;
      throw runtime.error("TypeError", `invalid argument for Task.wait_any: a List with ${runtime.typeName(task)}`);
    });
    if (tasks.length === 0) throw runtime.error("ArgumentError", "Task.wait_any needs at least one task");
    const seconds = checkedTimeout(runtime, timeout);
    const isAnyDone = (): boolean => tasks.some(({ state }) => state.result !== undefined);
    if (!switchboardOf(runtime).waitUntil(isAnyDone, seconds)) throw timeoutFailure(runtime, "No task ended", seconds);
    return tasks.reduce((first, task) => (task.state.endedAs < first.state.endedAs ? task : first));
  },
);

taskType.staticMethod(
  "parent",
  [],
  { doc: `In a task, whoever started it, to \`send\` to. Elsewhere it is \`nil\`.${REPLY}` },
  (runtime) => (switchboardOf(runtime).isTask ? runtime.state(createParent) : undefined),
);

taskType.staticMethod(
  "receive",
  [TIMEOUT],
  {
    doc: `Takes the next message that was sent here, and waits for one if need be. After \`timeout\` seconds it raises \`TimeoutError\`.${REPLY}`,
  },
  (runtime, _, timeout) => {
    const switchboard = switchboardOf(runtime);
    const seconds = checkedTimeout(runtime, timeout);
    const wouldHang = (): boolean => !Number.isFinite(seconds) && !switchboard.isTask && switchboard.running.size === 0;
    switchboard.waitUntil(() => switchboard.hasMessage || wouldHang(), seconds);
    if (switchboard.hasMessage) return switchboard.takeMessage();
    if (!wouldHang()) throw timeoutFailure(runtime, "No message came", seconds);
    throw runtime.error("Error", "Task.receive would wait for ever, since no task is running that could send");
  },
);

taskType.method(
  "wait",
  [TIMEOUT],
  {
    doc: `Gives the function's value, or raises its error. After \`timeout\` seconds it raises \`TimeoutError\`, and the task goes on.${SQUARE}Task.start(4, &square).wait(timeout: 60) #=> 16`,
  },
  (runtime, self, timeout) => {
    const state = ownState(runtime, self);
    const switchboard = switchboardOf(runtime);
    const seconds = checkedTimeout(runtime, timeout);
    if (!switchboard.waitUntil(() => state.result !== undefined, seconds)) {
      throw timeoutFailure(runtime, `The task \`${state.name}\` did not end`, seconds);
    }
    switchboard.unheeded.delete(state);
    return state.outcome(runtime);
  },
);

taskType.method(
  "done?",
  [],
  {
    doc: "Whether it has ended in any way, so that `wait` would not wait.\n\n    Task.start(60, &sleep).done? #=> false",
  },
  (runtime, self) => {
    const state = ownState(runtime, self);
    return switchboardOf(runtime).waitUntil(() => state.result !== undefined, 0);
  },
);

taskType.method(
  "cancel",
  [],
  {
    doc: "Stops the task wherever it is, unless it is done. `wait` then raises `Cancelled`. No `ensure` runs, but its children are ended and its temporary folders removed.\n\n    task = Task.start(60, &sleep)\n    task.cancel\n    task.done? #=> true",
  },
  (runtime, self) => void switchboardOf(runtime).cancel([ownState(runtime, self)]),
);

taskType.method(
  "send",
  [anything("value")],
  {
    doc: `Queues a copy of the value for \`Task.receive\` there. It never waits, and a task that is done gets nothing.${REPLY}`,
  },
  (runtime, { state }, value) => {
    const message = { kind: "value", value: pack(runtime, [value], "a message") } as const;
    if (state.result === undefined) switchboardOf(runtime).send(state.number, message);
    return undefined;
  },
);

const mapping = intrinsics();

mapping.method(
  "__parallel_map",
  [list("elements"), anything("workers"), block("function")],
  { since, doc: "`parallel_map` of a List." },
  (runtime, _, elements, workers, callee) => {
    const name = nameOfFunction(runtime, callee, "parallel_map(&work)");
    const count = workers === undefined ? runtime.host.processes.coreCount() : workers;
    if (typeof count !== "number" || !Number.isInteger(count) || count < 1) {
      const message = `parallel_map needs 1 or more workers, not ${runtime.stringifier.briefInspect(count)}`;
      throw runtime.error(Number.isInteger(count) ? "ArgumentError" : "TypeError", message);
    }
    return runtime.list(parallelMap(runtime, name, elements.toArray(), count));
  },
);

export const taskNatives = [creation, taskType, mapping];
