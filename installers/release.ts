// `npm run release`: writes a release folder, which serves as a mirror and as the source for the install scripts.
import { createPrivateKey, type KeyObject } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { isVersion, LATEST_VERSION, RELEASES, type Version } from "../interpreter/releases.js";
import { readProjectFile } from "./builder/project.js";
import { readProvenance } from "./builder/provenance.js";
import { buildReleases, releaseFiles, writeReleaseFolder } from "./builder/release-folder.js";
import { runScript, UsageError } from "./builder/script.js";
import { standaloneArchive } from "./builder/standalone.js";
import { packageExtension } from "./builder/vscode-extension.js";

const USAGE = "usage: npm run release -- DIR [--sign KEY.pem] [--only VERSION|latest]";
const ALL_VERSIONS = RELEASES.map(({ version }) => version);

/** npm runs a script in the project's folder, but the user means a path from where they stand. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

function readArguments(): { folder: string; sign?: string; only?: string } {
  try {
    const options = { sign: { type: "string" }, only: { type: "string" } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length !== 1 || !positionals[0]) throw new Error("Name one folder to write to.");
    return { folder: userPath(positionals[0]), ...values };
  } catch (error) {
    throw new UsageError(`${(error as Error).message}\n${USAGE}`);
  }
}

function chooseVersions(only: string | undefined): Version[] {
  if (only === undefined) return ALL_VERSIONS;
  const version = only === "latest" ? LATEST_VERSION : only.replace(/^v/, "");
  if (isVersion(version)) return [version];
  throw new UsageError(`${only} is not a release. --only takes latest, or one of ${ALL_VERSIONS.join(", ")}.`);
}

function readSigningKey(path: string): KeyObject {
  try {
    const key = createPrivateKey(readFileSync(userPath(path)));
    if (key.asymmetricKeyType !== "ed25519") throw new Error(`its type is ${key.asymmetricKeyType}`);
    return key;
  } catch (error) {
    const cause = `Cannot read an Ed25519 private key from "${path}" (${(error as Error).message}).`;
    throw new Error(`${cause}\nMake one with: openssl genpkey -algorithm ed25519 -out KEY.pem`);
  }
}

await runScript(async () => {
  const { folder, sign, only } = readArguments();
  const key = sign === undefined ? undefined : readSigningKey(sign);
  const provenance = readProvenance();
  const releases = await buildReleases(chooseVersions(only), provenance);
  const standalone = await standaloneArchive(releaseFiles(releases), provenance.modified);
  const files = releaseFiles(releases, { standalone, key });
  for (const script of ["install.sh", "install.ps1"]) files.set(script, readProjectFile(`installers/${script}`));
  const extension = await packageExtension(provenance.modified);
  writeReleaseFolder(folder, files.set(extension.file, extension.bytes));
  console.log(`Wrote ${[...files.keys()].join(", ")} to ${folder}`);
});
