// Runs `myst` without building it: npx tsx installers/run-from-source.ts VERSION [arguments]
import { createProcessHost } from "../interpreter/host/node/hosts.js";
import { main } from "../interpreter/main.js";
import { isVersion, RELEASES } from "../interpreter/releases.js";
import { sourceBuild } from "./source-build.js";

const [version = "", ...argv] = process.argv.slice(2);
if (isVersion(version)) process.exitCode = await main(argv, createProcessHost(), sourceBuild(version));
else {
  console.error(`Name a release first: ${RELEASES.map((release) => release.version).join(", ")}.`);
  process.exitCode = 2;
}
