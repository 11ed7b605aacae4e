// Runs Myst in this process on an installed build: its own bundle, and its precompiled stdlib.
// With FROM_SOURCE=1, vitest.config.ts puts myst.ts in this file's place, so the two must export the same names.
import { createRequire } from "node:module";
import { join } from "node:path";
import { type BuildScript, buildAt, SCRIPT_FILE } from "../../installers/launcher/build-script.js";
import type { Version } from "../../interpreter/releases.js";
import { sharedBuild } from "./packed.js";
import { createRunner } from "./runner.js";

export type { RunOptions } from "./runner.js";

const require = createRequire(import.meta.url);

export const interpreterOf = (release: Version): BuildScript => require(join(sharedBuild(release), SCRIPT_FILE));
export const buildOf = (release: Version) => buildAt(sharedBuild(release), interpreterOf(release));
export const { runMyst, runCommand } = createRunner(interpreterOf, buildOf);
