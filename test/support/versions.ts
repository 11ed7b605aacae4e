import { isLater, LATEST_VERSION, RELEASES, type Version } from "../../interpreter/releases.js";
import type { Random } from "./random.js";

export const VERSIONS = RELEASES.map(({ version }) => version);

export const versionsSince = (first: Version) => VERSIONS.filter((version) => !isLater(first, version));

/** The last of the original releases, and the latest. They differ in their scopes, their errors and their library. */
export const MAIN_VERSIONS = ["0.6.2", LATEST_VERSION] as const;

/** One of the main versions two times in three, and else any. */
export const pickVersion = (random: Random) => random.pick([...MAIN_VERSIONS, random.pick(VERSIONS)]);
