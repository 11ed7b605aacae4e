// A client's connection to the keeper, on which it waits without returning to the event loop. Ctrl-C can interrupt it.
import { systemError } from "../../errors.js";
import type { TaskEvent } from "../../tasks.js";
import { START_LIMIT_MILLISECONDS, sharedCounters, startThread, type Thread } from "../threads.js";
import { keepChildren } from "./children.js";
import { keep } from "./keeper.js";
import type { Connection, Notice, Operations, Request } from "./protocol.js";
import { createThreadPool } from "./thread-pool.js";

export const nowInMilliseconds = (): number => Number(process.hrtime.bigint()) / 1e6;

export class Line {
  private lastId = 0;
  /** What came while a call waited for its reply, from `firstEvent` on. */
  private events: TaskEvent[] = [];
  private firstEvent = 0;

  constructor(
    private readonly connection: Connection,
    /** See output-turns.ts. */
    readonly outputLock: Int32Array,
    private readonly hasKeeperStarted: () => boolean = () => true,
  ) {}

  /** Asks for an operation, and does not wait for it. */
  tell<Name extends keyof Operations>(name: Name, ...parameters: Parameters<Operations[Name]>): void {
    this.connection.port.postMessage([0, name, parameters] satisfies Request);
  }

  /** The late reply to a call that was interrupted has another id, and is dropped. */
  call<Name extends keyof Operations>(
    name: Name,
    ...parameters: Parameters<Operations[Name]>
  ): Awaited<ReturnType<Operations[Name]>> {
    const id = ++this.lastId;
    this.connection.port.postMessage([id, name, parameters] satisfies Request);
    for (;;) {
      const notice = this.receive(Number.POSITIVE_INFINITY) as Notice;
      if (notice.kind !== "reply") this.events.push(notice);
      else if (notice.id !== id) continue;
      else if (notice.error) throw Object.assign(new Error(notice.error.message), notice.error);
      else return notice.result as Awaited<ReturnType<Operations[Name]>>;
    }
  }

  nextEvent(milliseconds: number): TaskEvent | undefined {
    if (this.firstEvent < this.events.length) return this.events[this.firstEvent++];
    this.events = [];
    this.firstEvent = 0;
    const deadline = nowInMilliseconds() + milliseconds;
    for (;;) {
      const notice = this.receive(deadline);
      if (notice?.kind !== "reply") return notice;
    }
  }

  close(): void {
    this.connection.port.close();
  }

  private receive(deadline: number): Notice | undefined {
    const { receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
    const { port, bell } = this.connection;
    for (;;) {
      const seen = Atomics.load(bell, 0);
      const notice: Notice | undefined = receiveMessageOnPort(port)?.message;
      const left = deadline - nowInMilliseconds();
      if (notice !== undefined || left <= 0) return notice;
      const isSilent = Atomics.wait(bell, 0, seen, Math.min(left, START_LIMIT_MILLISECONDS)) === "timed-out";
      if (isSilent && left > START_LIMIT_MILLISECONDS && !this.hasKeeperStarted()) {
        throw systemError("ETIMEDOUT", "A thread did not start");
      }
    }
  }
}

let keeper: { readonly thread: Thread; readonly counters: Int32Array } | undefined;
let taskLine: Line | undefined;

/** On the thread of a task, this is the line that the task was given. Whatever it starts is then known to be its own. */
export const lineOfTask = (): Line | undefined => taskLine;

export function setLineOfTask(line: Line): void {
  taskLine = line;
}

/** Makes a new client, and starts the keeper if need be. It does not wait for that. */
export function openLine(): Line {
  if (keeper === undefined) {
    const counters = sharedCounters(2);
    keeper = { thread: startThread(keep, counters, keepChildren, createThreadPool), counters };
  }
  const { thread, counters } = keeper;
  const { port1, port2 } = new (process.getBuiltinModule("node:worker_threads").MessageChannel)();
  const bell = sharedCounters(1);
  thread.port.postMessage({ port: port2, bell } satisfies Connection, [port2]);
  return new Line({ port: port1, bell }, counters.subarray(1), () => Atomics.load(counters, 0) === 1);
}
