// mtenv with its bundled releases as one archive, which install.sh unpacks without npm.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Archive, createArchive, type FileContents } from "./archive.js";
import { writeCliPackage } from "./cli-package.js";
import { PACKAGE, readProjectFile } from "./project.js";

export async function standaloneArchive(bundledReleases: FileContents, modified: Date): Promise<Archive> {
  const files: FileContents = new Map([["LICENSE", readProjectFile("LICENSE")]]);
  for (const [name, content] of bundledReleases) files.set(`releases/${name}`, content);
  const scratch = mkdtempSync(join(tmpdir(), "mtenv-standalone-"));
  try {
    await writeCliPackage(scratch);
    for (const name of readdirSync(scratch)) files.set(`cli/${name}`, readFileSync(join(scratch, name)));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return createArchive(`mtenv-${PACKAGE.version}`, files, modified);
}
