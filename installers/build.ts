// `npm run build`: fills dist/, which is all that the npm package ships.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { RELEASES } from "../interpreter/releases.js";
import { writeCliPackage } from "./builder/cli-package.js";
import { PROJECT } from "./builder/project.js";
import { readProvenance } from "./builder/provenance.js";
import { buildReleases, releaseFiles, writeReleaseFolder } from "./builder/release-folder.js";
import { runScript } from "./builder/script.js";
import { writeVmPackage } from "./builder/vm-package.js";

const DIST = join(PROJECT, "dist");

await runScript(async () => {
  const versions = RELEASES.map(({ version }) => version);
  const releases = await buildReleases(versions, readProvenance());
  rmSync(DIST, { recursive: true, force: true });
  writeReleaseFolder(join(DIST, "releases"), releaseFiles(releases));
  await Promise.all([writeCliPackage(join(DIST, "cli")), writeVmPackage(join(DIST, "vm"))]);
});
