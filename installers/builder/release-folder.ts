// A release folder: the archives, and an index of them. docs/mirror.md has the format.

import { type KeyObject, sign } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { platform } from "../../cli/support/platform.js";
import { levelOf, type Version } from "../../interpreter/releases.js";
import { type Archive, createArchive, type FileContents } from "./archive.js";
import { bundleInterpreter } from "./interpreter-bundle.js";
import { buildFiles } from "./myst-build.js";
import { PACKAGE } from "./project.js";
import type { Provenance } from "./provenance.js";

const INDEX_FORMAT = 1;
const SIGNATURE_FILE = "index.json.sig";

export interface ReleaseArchive extends Archive {
  readonly version: Version;
  readonly built: string;
}

export async function buildReleases(versions: readonly Version[], provenance: Provenance): Promise<ReleaseArchive[]> {
  const bundle = await bundleInterpreter();
  return versions.map((version) => ({
    version,
    built: provenance.built,
    ...createArchive(`myst-v${version}`, buildFiles(bundle, version, provenance), provenance.modified),
  }));
}

const listing = ({ file, sha256, size }: Archive): object => ({ file, sha256, size });

/** The files of a release folder, in the order in which to publish them: the index after all that it names. */
export function releaseFiles(
  releases: ReleaseArchive[],
  extras: { standalone?: Archive; key?: KeyObject } = {},
): FileContents {
  const { standalone, key } = extras;
  const entries = releases.map((release) => {
    const { version, built } = release;
    return { version, date: levelOf(version).date, built, ...listing(release) };
  });
  const mtenv = standalone && { version: PACKAGE.version, ...listing(standalone) };
  const index = `${JSON.stringify({ format: INDEX_FORMAT, releases: entries, mtenv }, null, 2)}\n`;
  const archives = standalone ? [...releases, standalone] : releases;
  const files: FileContents = new Map(archives.map(({ file, bytes }) => [file, bytes]));
  files.set("index.json", index);
  if (key) files.set(SIGNATURE_FILE, sign(null, Buffer.from(index), key).toString("base64"));
  return files;
}

/** The folder may be a live mirror, so each file appears whole, and older archives stay for those with an older index. */
export function writeReleaseFolder(folder: string, files: FileContents): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of files) {
    const draft = join(folder, `.${name}.${process.pid}`);
    try {
      writeFileSync(draft, content);
      platform.rename(draft, join(folder, name));
    } finally {
      rmSync(draft, { force: true });
    }
  }
  if (!files.has(SIGNATURE_FILE)) rmSync(join(folder, SIGNATURE_FILE), { force: true });
}
