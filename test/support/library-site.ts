// Writes the site of a release's library from source, as an installed build would.
import { join } from "node:path";
import { nativeStubsFor } from "../../installers/builder/native-stubs.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { main } from "../../interpreter/main.js";
import type { Version } from "../../interpreter/releases.js";
import { writeFiles } from "./folders.js";
import { buildOf } from "./myst.js";

/** The library goes into a folder inside the site's. */
export async function writeLibrarySite(version: Version, folder: string) {
  const build = buildOf(version);
  const directory = join(folder, "stdlib");
  const files = [...libraryFilesFor(NODE_SYSTEM, build.library.directory, version), ...nativeStubsFor(version)];
  writeFiles(directory, Object.fromEntries(files));
  const library = { ...build.library, directory };
  const status = await main(["--docs", directory, "--html", folder], createMemoryHost(), { ...build, library });
  if (status !== 0) throw new Error(`The site of ${version} was not written.`);
}
