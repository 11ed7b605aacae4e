import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/**
 * A new, empty folder, which the caller removes. The path has no links in it, as macOS's usual one does, nor
 * Windows' short names.
 */
export function temporaryFolder(prefix: string) {
  return realpathSync.native(mkdtempSync(join(tmpdir(), prefix)));
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
