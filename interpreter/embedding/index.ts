// What the package exports (docs/embedding.md). Nothing here is ever removed or changed.
import { verboseVersion } from "../command/version.js";
import { NODE_SYSTEM } from "../host/node/system.js";
import { LATEST_VERSION, RELEASES } from "../releases.js";
import { buildOf } from "./builds.js";
import { MystError, MystSyntaxError } from "./errors.js";
import { MystHandle } from "./references.js";
import { enableTasks } from "./task-threads.js";
import type { Release } from "./types.js";
import { VM } from "./vm.js";

export { MystError, MystSyntaxError } from "./errors.js";
export type {
  Handle,
  HostFunction,
  Program,
  Reader,
  Release,
  SyntaxProblem,
  TraceEntry,
  VMOptions,
  Writer,
} from "./types.js";
export { VM } from "./vm.js";

// The bundle is minified, and `console.log` shows the name of an object's class.
for (const [value, type] of Object.entries({ VM, MystError, MystSyntaxError, Handle: MystHandle })) {
  Object.defineProperty(type, "name", { value });
}

enableTasks(VM);

export const Myst: {
  /** The release that a VM is by default, as `myst -v` prints it. */
  readonly version: Release;
  /** What `myst -vv` prints. */
  readonly verboseVersion: string;
  /** Every release that a VM can be, oldest first. */
  readonly releases: readonly Release[];
} = Object.freeze({
  version: LATEST_VERSION,
  get verboseVersion(): string {
    return verboseVersion(NODE_SYSTEM, buildOf(LATEST_VERSION));
  },
  releases: Object.freeze(RELEASES.map(({ version }) => version)),
});
