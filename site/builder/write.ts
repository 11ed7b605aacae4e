import { join, posix } from "node:path";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { publish } from "../../interpreter/tools/docs/site/publish.js";

/** The content of each file, by its path in the site. A picture is text with stray bytes; see host/utf8.ts. */
export type SiteFiles = Map<string, string>;

/** Writes each folder as a doc site is written, and so never replaces or removes a file that it did not write. */
export function writeSite(destination: string, files: SiteFiles): void {
  const folders = new Map<string, SiteFiles>();
  for (const [path, content] of files) {
    const folder = posix.dirname(path);
    folders.set(folder, (folders.get(folder) ?? new Map()).set(posix.basename(path), content));
  }
  try {
    for (const [folder, contents] of folders) publish(NODE_SYSTEM, join(destination, folder), contents);
  } catch (cause) {
    // The advice is worded for `myst --docs --html`, which writes one folder.
    const message = (cause as Error).message.replace("--html", "`npm run site`").replace("Nothing was written. ", "");
    throw new Error(message, { cause });
  }
}
