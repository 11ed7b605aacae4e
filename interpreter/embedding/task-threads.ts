// Lets an embedded VM start tasks. A task's thread loads the package's bundle, and finds its main function under a key
// that is no part of the API.
import { findBundle } from "../host/node/package-folder.js";
import { offerTaskScript } from "../host/node/task-link.js";
import { serveAssignments } from "../host/node/task-thread.js";
import { runTask } from "../tasks/run-task.js";

const KEY = "myst.serveTasks";

/** `exported` is the package's export `VM`. */
export function enableTasks(exported: object): void {
  Object.defineProperty(exported, Symbol.for(KEY), { value: () => serveAssignments(runTask) });
  offerTaskScript(() => {
    const bundle = findBundle();
    const main = `require(${JSON.stringify(bundle)}).VM[Symbol.for("${KEY}")]`;
    const source = `(function (module, require) { module.exports.serveTasks = ${main}; })`;
    return bundle === undefined ? undefined : { source, filename: "myst-task.cjs" };
  });
}
