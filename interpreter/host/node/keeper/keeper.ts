// The keeper: one thread that starts all tasks and children, passes messages between them, and cleans up after them.
// A program's own thread could not. It never returns to the event loop, so it would never hear that one has ended.
// This runs on the keeper's thread, from its text.
import type { MessagePort, Worker } from "node:worker_threads";
import type { KeptChildren, keepChildren } from "./children.js";
import type { Connection, Notice, Operations, Request, TaskOperations, TaskScript, TaskStart } from "./protocol.js";
import type { createThreadPool } from "./thread-pool.js";

interface Client extends Connection {
  readonly children: KeptChildren;
  /** Its running tasks, by their numbers. */
  readonly tasks: Map<number, Client>;
  readonly folders: Buffer[];
  /** These are set for a task. */
  parent?: Client;
  number?: number;
  thread?: Worker;
  /** This is set once a task has begun to end, and settles when nothing is left of it. */
  ending?: Promise<void>;
}

/** `counters` has a 1 once the keeper has started, and then the lock of output-turns.ts. */
export function keep(
  entrance: MessagePort,
  counters: Int32Array,
  createChildren: typeof keepChildren,
  createPool: typeof createThreadPool,
): void {
  /** A thread that is in a system call stops only after it. */
  const STOP_LIMIT_MILLISECONDS = 2000;
  const PARENT = 0;
  const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  const { mkdtempSync, rmSync } = process.getBuiltinModule("node:fs");
  const outputLock = counters.subarray(1);
  const pool = createPool(outputLock);
  let script: TaskScript;

  function tell(client: Client | undefined, notice: Notice): void {
    if (client === undefined) return;
    client.port.postMessage(notice);
    Atomics.add(client.bell, 0, 1);
    Atomics.notify(client.bell, 0);
  }

  function removeFolders({ folders }: Client): void {
    for (const folder of folders) {
      try {
        rmSync(folder, { recursive: true, force: true });
      } catch {
        // Nobody is left to tell.
      }
    }
  }

  function stopThread(thread: Worker | undefined): Promise<void> {
    return new Promise((resolve) => {
      setTimeout(resolve, STOP_LIMIT_MILLISECONDS);
      void Promise.resolve(thread?.terminate()).then(() => resolve());
    });
  }

  /** Delivers what a stopped task had printed and sent, and ends all that it had started. */
  async function cleanUpAfter(task: Client): Promise<void> {
    for (let left = receiveMessageOnPort(task.port); left; left = receiveMessageOnPort(task.port)) {
      task.port.emit("message", left.message);
    }
    await Promise.all([task.children.terminateAll(), ...[...task.tasks.values()].map(cancel)]);
    forget(task);
  }

  function forget(task: Client): void {
    removeFolders(task);
    task.children.releaseAll();
    task.port.close();
    task.parent?.tasks.delete(task.number as number);
  }

  function cancel(task: Client): Promise<void> {
    task.ending ??= stopThread(task.thread).then(() => cleanUpAfter(task));
    return task.ending;
  }

  function lose(task: Client, error: NodeJS.ErrnoException | undefined): void {
    if (task.ending) return;
    const isOutOfMemory = error?.code === "ERR_WORKER_OUT_OF_MEMORY";
    const reason = isOutOfMemory ? "ran out of memory" : `had to stop: ${error?.message ?? "its thread ended"}`;
    void cancel(task).then(() => tell(task.parent, { kind: "lost", from: task.number as number, reason }));
  }

  function taskOperations(client: Client): TaskOperations {
    return {
      start(number, assignment, newScript) {
        script = newScript ?? script;
        const { port1, port2 } = new MessageChannel();
        const bell = new Int32Array(new SharedArrayBuffer(4));
        const task = Object.assign(admit({ port: port1, bell }), { parent: client, number });
        client.tasks.set(number, task);
        try {
          task.thread = pool.take(script, (error) => lose(task, error));
          task.thread.postMessage({ port: port2, bell, assignment, outputLock } satisfies TaskStart, [port2]);
        } catch (error) {
          lose(task, error as Error);
        }
      },
      send(to, message) {
        if (to === PARENT) tell(client.parent, { kind: "message", from: client.number as number, message });
        else tell(client.tasks.get(to), { kind: "message", from: PARENT, message });
      },
      print: (stream, text) => tell(client.parent, { kind: "output", stream, text }),
      finish(result) {
        client.ending = Promise.resolve();
        forget(client);
        pool.giveBack(client.thread as Worker);
        tell(client.parent, { kind: "finished", from: client.number as number, result });
      },
      cancel(numbers) {
        const tasks = [...client.tasks].filter(([number]) => numbers?.includes(number) ?? true);
        return Promise.all(tasks.map(([, task]) => cancel(task)));
      },
      makeFolder(prefix) {
        const folder = mkdtempSync(Buffer.from(prefix) as unknown as string, "buffer");
        client.folders.push(folder);
        return folder;
      },
    };
  }

  function admit(connection: Connection): Client {
    const client: Client = { ...connection, children: createChildren(), tasks: new Map(), folders: [] };
    const operations: Operations = { ...taskOperations(client), ...client.children.operations };
    client.port.on("message", async ([id, name, parameters]: Request) => {
      if (client.ending && name !== "send" && name !== "print") return;
      try {
        const result = await (operations[name] as (...given: unknown[]) => unknown)(...parameters);
        if (id !== 0) tell(client, { kind: "reply", id, result });
      } catch (thrown) {
        const { code = "EIO", errno, syscall, message } = thrown as NodeJS.ErrnoException;
        tell(client, { kind: "reply", id, error: { code, errno, syscall, message } });
      }
    });
    return client;
  }

  entrance.on("message", admit);
  Atomics.store(counters, 0, 1);
}
