import { serveAssignments } from "../../interpreter/host/node/task-thread.js";
import type { PrecompiledFiles } from "../../interpreter/loader/library.js";
import { runTask } from "../../interpreter/tasks/run-task.js";

/** The main function of a task's thread. */
export function serveTasks(precompiled: PrecompiledFiles | undefined): void {
  serveAssignments((host, job) => runTask(host, job, precompiled));
}
