// Threads that run tasks. The host only carries their jobs and messages, which must be data that JavaScript's
// structured clone can copy.
import type { Host, Resource } from "./host.js";

/** The number by which a task addresses whoever started it. Those of its own tasks count from 1. */
export const PARENT = 0;

export type TaskEvent =
  | { readonly kind: "message"; readonly from: number; readonly message: unknown }
  /** What a task printed to a stream that has no descriptor. */
  | { readonly kind: "output"; readonly stream: "stdout" | "stderr"; readonly text: string }
  | { readonly kind: "finished"; readonly from: number; readonly result: unknown }
  /** The thread died. `reason` completes "The task …". */
  | { readonly kind: "lost"; readonly from: number; readonly reason: string };

/** One VM's connection to its tasks, and to its parent. Closing it cancels the tasks. */
export interface TaskLink extends Resource {
  /** Returns the new task's number. It has the environment that `host` has now, and prints to its streams. */
  start(job: unknown, host: Host): number;
  /** A message to a task that has ended is dropped. */
  send(to: number, message: unknown): void;
  /** Returns once the tasks have stopped, their children have ended and their temporary folders are gone. */
  cancel(tasks: readonly number[]): void;
  /** Returns undefined if nothing happens for that long. */
  nextEvent(seconds: number): TaskEvent | undefined;
}

/** Runs a job on its thread, and returns the `result` of the "finished" event. */
export type TaskRunner = (host: Host, job: unknown) => unknown;
