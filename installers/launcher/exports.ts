// The entry of the interpreter's bundle. build-script.ts has the shape of the finished script.

// With these, the tests run a build's own engine with an optimisation off, and look at its values.
export { Engine } from "../../interpreter/engine.js";
export { exactArguments } from "../../interpreter/host/node/environment.js";
export { createMemoryHost, createProcessHost } from "../../interpreter/host/node/hosts.js";
// A compiled program calls this in place of the launcher's flags.
export { tuneOptimiser } from "../../interpreter/host/node/optimiser.js";
export { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
// What lets a task's thread load this script, and what it then calls.
export { offerTaskScript } from "../../interpreter/host/node/task-link.js";
export { installedLibrary } from "../../interpreter/loader/library.js";
export { main } from "../../interpreter/main.js";
export { inspect } from "../../interpreter/runtime/stringify.js";
export { Source } from "../../interpreter/syntax/source.js";
// What a file that `myst --compile` wrote calls in its copy of this script.
export { runCompiled } from "../../interpreter/tools/compile/run.js";
export { launch } from "./launch.js";
export { serveTasks } from "./serve-tasks.js";
