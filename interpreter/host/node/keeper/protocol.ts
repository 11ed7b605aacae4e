// What the keeper and its clients say to each other. A client is a VM that starts tasks or children, or is a task.
import type { SpawnOptions } from "node:child_process";
import type { MessagePort } from "node:worker_threads";
import type { TaskEvent } from "../../tasks.js";

/** The client's end of a connection, or the keeper's. The keeper counts up `bell` after each thing that it posts. */
export interface Connection {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

/** The interpreter, for a new thread to load: the text of a function of `module` and `require`. */
export interface TaskScript {
  readonly source: string;
  readonly filename: string;
  /** V8's code cache for exactly that text. */
  readonly cachedData?: Uint8Array | undefined;
}

/** A stream without a descriptor is passed on to the parent. */
export interface OutputSetting {
  readonly descriptor: number | undefined;
  readonly isTerminal: boolean;
}

export interface Assignment {
  readonly job: unknown;
  /** The program's `ENV`, and the process's own variables, which Node and the local zone read. */
  readonly environment: Map<string, string>;
  readonly processEnvironment: NodeJS.ProcessEnv;
  readonly stdout: OutputSetting;
  readonly stderr: OutputSetting;
}

export type TaskOperations = {
  /** The keeper needs the script only once. */
  start(task: number, assignment: Assignment, script: TaskScript | undefined): void;
  send(to: number, message: unknown): void;
  print(stream: "stdout" | "stderr", text: string): void;
  finish(result: unknown): void;
  /** Without a list, it cancels all of the client's tasks. */
  cancel(tasks: readonly number[] | undefined): Promise<unknown>;
  makeFolder(prefix: Uint8Array): Uint8Array;
};

export interface StartOptions extends SpawnOptions {
  /** Where there are no signals, a command that ends a process with its descendants. The id is added to it. */
  readonly treeKiller?: readonly string[];
}

export interface ChildEnding {
  readonly status: number;
  /** The unread output, if there can be no more. The keeper has then forgotten the child. */
  readonly rest: { readonly stdout: Uint8Array; readonly stderr: Uint8Array } | undefined;
}

export type ChildOperations = {
  /** Gives the child's number among the client's, and its process id. */
  spawn(command: string, args: readonly string[], options: StartOptions): Promise<[child: number, id: number]>;
  read(child: number, stream: "stdout" | "stderr"): Promise<Uint8Array>;
  write(child: number, bytes: Uint8Array): Promise<void>;
  /** Ends the child's input after these bytes, which it need not read. */
  endInput(child: number, bytes?: Uint8Array): void;
  closeOutput(child: number, stream: "stdout" | "stderr"): void;
  kill(child: number, signal: number): void;
  wait(child: number, milliseconds: number, needsAllOutput: boolean): Promise<ChildEnding | undefined>;
  /** Sends TERM, and KILL a second later. Answers when the child has ended. */
  terminate(child: number): Promise<void>;
  /** Closes the pipes, and forgets the child, which may go on running. */
  release(child: number): void;
};

export type Operations = TaskOperations & ChildOperations;

/** A request with the id 0 gets no reply. */
export type Request = [id: number, name: keyof Operations, parameters: unknown[]];

export interface Reply {
  readonly kind: "reply";
  readonly id: number;
  readonly result?: unknown;
  readonly error?: Pick<NodeJS.ErrnoException, "code" | "errno" | "syscall" | "message">;
}

export type Notice = Reply | TaskEvent;

/** What the keeper posts to a thread, to have it run a task. */
export interface TaskStart extends Connection {
  readonly assignment: Assignment;
  readonly outputLock: Int32Array;
}
