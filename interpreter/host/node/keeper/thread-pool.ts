// The keeper's part that starts the threads of tasks, and keeps those that are free for a while. It runs on the keeper's
// thread, from its text.
import type { Worker } from "node:worker_threads";
import type { TaskScript } from "./protocol.js";

export interface ThreadPool {
  /** `onDeath` is called if the thread ends before it is given back. */
  take(script: TaskScript, onDeath: (error: NodeJS.ErrnoException | undefined) => void): Worker;
  giveBack(thread: Worker): void;
}

export function createThreadPool(outputLock: Int32Array): ThreadPool {
  /** As much as bin/myst has. */
  const STACK_MEGABYTES = 56;
  const IDLE_MILLISECONDS = 3000;
  const LOAD_INTERPRETER = `const { source, ...options } = require("node:worker_threads").workerData;
    const loaded = { exports: {} };
    new (require("node:vm").Script)(source, options).runInThisContext()(loaded, require);
    loaded.exports.serveTasks(loaded.exports.precompiled);`;
  const { Worker: Thread } = process.getBuiltinModule("node:worker_threads");
  const idle = new Map<Worker, NodeJS.Timeout>();
  const busy = new Map<Worker, Parameters<ThreadPool["take"]>[1]>();

  function leaveIdle(thread: Worker): void {
    clearTimeout(idle.get(thread));
    idle.delete(thread);
  }

  function start(script: TaskScript): Worker {
    const thread = new Thread(LOAD_INTERPRETER, {
      eval: true,
      workerData: script,
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    const lockHolder = thread.threadId + 1;
    let failure: Error | undefined;
    thread.on("error", (error) => {
      failure = error;
    });
    return thread.on("exit", () => {
      // It may have been stopped in the middle of a write; see output-turns.ts.
      if (Atomics.compareExchange(outputLock, 0, lockHolder, 0) === lockHolder) Atomics.notify(outputLock, 0);
      leaveIdle(thread);
      busy.get(thread)?.(failure);
      busy.delete(thread);
    });
  }

  return {
    take(script, onDeath) {
      const thread = [...idle.keys()].at(-1) ?? start(script);
      leaveIdle(thread);
      busy.set(thread, onDeath);
      return thread;
    },
    giveBack(thread) {
      busy.delete(thread);
      const retire = (): void => {
        leaveIdle(thread);
        void thread.terminate();
      };
      idle.set(thread, setTimeout(retire, IDLE_MILLISECONDS));
    },
  };
}
