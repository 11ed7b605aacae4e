// `npm run build`: fills dist/, which is all that the npm package ships.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RELEASES } from "../interpreter/releases.js";
import { writeCliPackage } from "./builder/cli-package.js";
import { PROJECT } from "./builder/project.js";
import { readProvenance } from "./builder/provenance.js";
import { buildReleases, releaseFiles, writeReleaseFolder } from "./builder/release-folder.js";
import { runScript } from "./builder/script.js";
import { writeVmPackage } from "./builder/vm-package.js";

const DIST = join(PROJECT, "dist");

/** npm makes its mtenv.cmd from the script's first line, and Windows has no /bin/sh. */
function startOnNode(script: string): void {
  writeFileSync(script, readFileSync(script, "utf8").replace(/^.*/, "#!/usr/bin/env node"));
}

await runScript(async () => {
  const versions = RELEASES.map(({ version }) => version);
  const releases = await buildReleases(versions, readProvenance());
  rmSync(DIST, { recursive: true, force: true });
  writeReleaseFolder(join(DIST, "releases"), releaseFiles(releases));
  await Promise.all([writeCliPackage(join(DIST, "cli")), writeVmPackage(join(DIST, "vm"))]);
  if (process.platform === "win32") startOnNode(join(DIST, "cli", "mtenv.js"));
});
