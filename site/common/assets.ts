// The files that the page fetches from the site's assets/ folder.
import type { Version } from "../../interpreter/releases.js";

export const WORKER_SCRIPT = "worker.js";

/** Digests and gzip, which few programs need. The script sets a global of this name. */
export const CODECS_SCRIPT = "codecs.js";
export const CODECS_GLOBAL = "mystCodecs";

/** It holds `LibraryTexts`. */
export const libraryFile = (release: Version): string => `stdlib-${release}.json`;

/** A release's stdlib: the text of each file, by a name such as "std/set.mt". */
export type LibraryTexts = Readonly<Record<string, string>>;
