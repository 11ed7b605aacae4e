// The VS Code extension, as a .vsix file for the release folder.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { licensesFor } from "./licenses.js";
import { PACKAGE, readProjectFile } from "./project.js";

const SOURCE = "installers/editors/vscode";
const VSCE_ARGUMENTS = ["package", "--no-dependencies", "--allow-missing-repository", "--out"];

async function extensionFiles(): Promise<Record<string, string>> {
  const { code, inputs } = await bundle({ entryPoints: [`${SOURCE}/extension.ts`], external: ["vscode"] });
  const files = {
    "extension.js": code,
    "LICENSE.txt": licensesFor(inputs),
    "README.md": readProjectFile(`${SOURCE}/README.md`),
    "language-configuration.json": readProjectFile(`${SOURCE}/language-configuration.json`),
    "myst.tmLanguage.json": readProjectFile("installers/editors/textmate/myst.tmLanguage.json"),
  };
  const manifest = JSON.parse(readProjectFile(`${SOURCE}/manifest.json`));
  const packaged = { ...manifest, version: PACKAGE.version, files: Object.keys(files) };
  return { ...files, "package.json": JSON.stringify(packaged, null, 2) };
}

export async function packageExtension(modified: Date): Promise<{ file: string; bytes: Buffer }> {
  const file = `myst-${PACKAGE.version}.vsix`;
  const scratch = mkdtempSync(join(tmpdir(), "mtenv-vscode-"));
  try {
    for (const [name, text] of Object.entries(await extensionFiles())) writeFileSync(join(scratch, name), text);
    const vsce = createRequire(import.meta.url).resolve("@vscode/vsce/vsce");
    // With these, the archive holds the commit's time and not the clock's.
    const env = { ...process.env, TZ: "UTC", SOURCE_DATE_EPOCH: String(Math.floor(modified.getTime() / 1000)) };
    execFileSync(process.execPath, [vsce, ...VSCE_ARGUMENTS, file], { cwd: scratch, env, stdio: "pipe" });
    return { file, bytes: readFileSync(join(scratch, file)) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
