// All that one VM knows of tasks: those that it has started, and the messages that have come for it.
import type { TaskEvent, TaskLink } from "../../host/tasks.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Value } from "../../runtime/values/values.js";
import { callSystem } from "../system/failures.js";
import { captureConstants } from "./constants.js";
import type { Batch, FunctionName, Job, Message, Packet, TaskResult } from "./messages.js";
import { TaskState } from "./task-state.js";
import { unpack } from "./unpacking.js";

const MOST_LATE_EVENTS = 10_000;

export class Switchboard {
  /** True in the VM of a task. */
  isTask = false;
  /** In a worker of `parallel_map`, its next work. */
  batch: Batch | undefined = undefined;
  readonly running = new Map<number, TaskState>();
  /** The tasks that have failed, until somebody waits for them. */
  readonly unheeded = new Set<TaskState>();
  /** A Set keeps its order, and gives up its first member in constant time through one iterator. */
  private readonly inbox = new Set<Packet>();
  private readonly inboxReader = this.inbox.values();
  private endedCount = 0;
  private openLink: TaskLink | undefined = undefined;

  constructor(private readonly runtime: Runtime) {}

  get hasMessage(): boolean {
    return this.inbox.size > 0;
  }

  /** There must be one. */
  takeMessage(): Value {
    const packet = this.inboxReader.next().value as Packet;
    this.inbox.delete(packet);
    return unpack(this.runtime, packet)[0];
  }

  /** Returns a job with the definitions and constants that the program has now. */
  jobFor(callee: FunctionName, args: Packet | undefined): Job {
    const { level, options } = this.runtime;
    const { isStrict, programArguments, loader } = options;
    // The host gets ready while the constants are copied.
    this.link();
    const constants = captureConstants(this.runtime);
    return { version: level.version, isStrict, programArguments, program: loader.record, constants, callee, args };
  }

  start(job: Job): TaskState {
    const { runtime } = this;
    runtime.host.flush();
    const number = callSystem(runtime, "Cannot start a task", () => this.link().start(job, runtime.host));
    const task = new TaskState(number, job.callee.name);
    this.running.set(number, task);
    return task;
  }

  /** What was written before is delivered first, since the receiver may act on it. */
  send(to: number, message: Message): void {
    this.runtime.host.flush();
    this.link().send(to, message);
  }

  /** Handles events until the condition holds or the time is up, and returns whether it holds. */
  waitUntil(holds: () => boolean, seconds = Number.POSITIVE_INFINITY): boolean {
    if (holds()) return true;
    const { runtime } = this;
    const { clock } = runtime.host;
    runtime.host.flush();
    const deadline = clock.monotonicSeconds() + seconds;
    // A task that sends without end must not keep a wait from ending, so only so many events count once it is over.
    for (let late = 0; !holds() && late < MOST_LATE_EVENTS; ) {
      const left = Math.max(deadline - clock.monotonicSeconds(), 0);
      const event = callSystem(runtime, "Cannot wait for a task", () => this.link().nextEvent(left));
      if (event === undefined) break;
      this.handle(event);
      if (left === 0) late++;
    }
    return holds();
  }

  /** A task that has already ended keeps its result. */
  cancel(tasks: readonly TaskState[]): void {
    this.waitUntil(() => tasks.every(({ result }) => result !== undefined), 0);
    const stopping = tasks.filter(({ result }) => result === undefined);
    if (stopping.length === 0) return;
    this.link().cancel(stopping.map(({ number }) => number));
    // Their last output and messages have arrived by now, and perhaps an ending.
    this.waitUntil(() => false, 0);
    for (const { number } of stopping) this.noteEnd(number, { kind: "cancelled" });
  }

  private link(): TaskLink {
    const { host, exitSteps } = this.runtime;
    if (this.openLink === undefined) {
      this.openLink = callSystem(this.runtime, "Cannot start a task", () => host.platform.openTaskLink());
      host.resources.add(this.openLink);
      // It goes last, so that an `at_exit` block can still wait for a task.
      exitSteps.unshift(() => this.finish());
    }
    return this.openLink;
  }

  /** The end of the program cancels what still runs, and reports the errors that nobody waited for. */
  private finish(): undefined {
    const { host } = this.runtime;
    this.cancel([...this.running.values()]);
    for (const task of this.unheeded) host.stderr.write(task.report() as string);
    this.unheeded.clear();
    const link = this.link();
    this.openLink = undefined;
    host.resources.delete(link);
    link.close();
  }

  private handle(event: TaskEvent): void {
    if (event.kind === "output") this.runtime.host[event.stream].write(event.text);
    else if (event.kind === "finished") this.noteEnd(event.from, event.result as TaskResult);
    else if (event.kind === "lost") this.noteEnd(event.from, { kind: "stopped", reason: event.reason });
    else this.accept(event.message as Message, this.running.get(event.from));
  }

  private accept(message: Message, sender: TaskState | undefined): void {
    if (message.kind === "value") this.inbox.add(message.value);
    else if (message.kind === "batch") this.batch = message;
    else if (sender) sender.answer = message;
  }

  private noteEnd(number: number, result: TaskState["result"]): void {
    const task = this.running.get(number);
    if (task === undefined) return;
    this.running.delete(number);
    task.result = result;
    task.endedAs = ++this.endedCount;
    const { stdout } = this.runtime.host;
    if (result?.kind === "raised" && result.isOutputBroken) {
      // A write that fails tells this VM too that the reader has gone, so that it ends without a report.
      stdout.write("\n");
      stdout.flush?.();
    } else if (task.report() !== undefined) this.unheeded.add(task);
  }
}

const createSwitchboard = (runtime: Runtime): Switchboard => new Switchboard(runtime);

export const switchboardOf = (runtime: Runtime): Switchboard => runtime.state(createSwitchboard);
