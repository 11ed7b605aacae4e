// Worker threads for what the program's own thread cannot do, since it never returns to Node's event loop.
import type { MessagePort, Worker } from "node:worker_threads";
import { systemError } from "../errors.js";
import { reserveDescriptors } from "./open-files.js";

/** A function that goes to another thread as its text. So it may name only globals and its own parameters. */
// biome-ignore lint/suspicious/noExplicitAny: each thread has parameters of its own, and `startThread` pairs them up.
type Portable = (...parameters: any[]) => unknown;

/** From source, tsx wraps each inner function in this helper, which the text of a function lacks. */
const PRELUDE = "const __name = (named) => named;";

/** A worker that fails to start can say so only through the event loop, which is blocked. So we give up after this. */
export const START_LIMIT_MILLISECONDS = 30_000;

export const sharedCounters = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

export interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
}

/** Runs `main(port, counters, ...helpers)` on a new thread, which does not keep the process alive. */
export function startThread(main: Portable, counters: Int32Array, ...helpers: Portable[]): Thread {
  const { MessageChannel, Worker } = process.getBuiltinModule("node:worker_threads");
  reserveDescriptors();
  const { port1, port2 } = new MessageChannel();
  const code = `${PRELUDE}(${main})(...require("node:worker_threads").workerData, ${helpers});`;
  const worker = new Worker(code, {
    eval: true,
    workerData: [port2, counters],
    transferList: [port2],
    execArgv: [],
    env: {},
    trackUnmanagedFds: false,
    // Left to itself, a worker would pipe into `process.stdout`, and so make it non-blocking.
    stdout: true,
    stderr: true,
  });
  worker.on("error", () => {}).unref();
  return { worker, port: port1 };
}

type Operations = Record<string, Portable>;

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: Pick<NodeJS.ErrnoException, "code" | "errno" | "syscall" | "message">;
}

/** The main function of a Bridge's thread. */
function serve(port: MessagePort, replyCount: Int32Array, create: Portable, ...helpers: Portable[]): void {
  const operations = create(...helpers) as Operations;
  const answer = (reply: Reply): void => {
    port.postMessage(reply);
    Atomics.add(replyCount, 0, 1);
    Atomics.notify(replyCount, 0);
  };
  port.on("message", async ([id, name, parameters]: [number, string, unknown[]]) => {
    try {
      answer({ id, result: await operations[name](...parameters) });
    } catch (thrown) {
      const { code = "EIO", errno, syscall, message } = thrown as NodeJS.ErrnoException;
      answer({ id, error: { code, errno, syscall, message } });
    }
  });
  answer({ id: 0 });
}

/** Calls operations on a thread of their own, and blocks until each has answered. Ctrl-C can interrupt the wait. */
export class Bridge<Offered extends Operations> {
  /** True while an operation has not answered. After an interrupt it stays true until the next call. */
  isBusy = false;
  private readonly replyCount = sharedCounters(1);
  private readonly thread: Thread;
  private lastId = 0;

  /** `create` runs on the new thread, with the `helpers` for its parameters. */
  constructor(create: (...helpers: never[]) => Offered, ...helpers: Portable[]) {
    this.thread = startThread(serve, this.replyCount, create as Portable, ...helpers);
    this.waitFor(0, START_LIMIT_MILLISECONDS);
  }

  call<Name extends keyof Offered>(
    name: Name,
    ...parameters: Parameters<Offered[Name]>
  ): Awaited<ReturnType<Offered[Name]>> {
    this.isBusy = true;
    this.thread.port.postMessage([++this.lastId, name, parameters]);
    const { result, error } = this.waitFor(this.lastId);
    this.isBusy = false;
    if (error) throw Object.assign(new Error(error.message), error);
    return result as Awaited<ReturnType<Offered[Name]>>;
  }

  close(): void {
    this.thread.port.close();
    void this.thread.worker.terminate();
  }

  /** The late answer to a call that was interrupted has another id, and is dropped. */
  private waitFor(id: number, limit?: number): Reply {
    const { receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
    for (;;) {
      const seen = Atomics.load(this.replyCount, 0);
      const reply: Reply | undefined = receiveMessageOnPort(this.thread.port)?.message;
      if (reply?.id === id) return reply;
      if (reply === undefined && Atomics.wait(this.replyCount, 0, seen, limit) === "timed-out") {
        throw systemError("ETIMEDOUT", "A thread did not start");
      }
    }
  }
}
