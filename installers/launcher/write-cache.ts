// Writes what code-cache.ts reads. No failure here is an error.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Each Node and each set of flags has its own cache, so old ones would pile up. */
const MOST_CACHES = 8;

function attempt(work: () => void): void {
  try {
    work();
  } catch {}
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder).map((name) => join(folder, name));
  const newestFirst = files.sort((one, other) => statSync(other).mtimeMs - statSync(one).mtimeMs);
  for (const file of newestFirst.slice(MOST_CACHES)) rmSync(file, { force: true });
}

/** `create` is slow, and is called only once the folder has proved writable. */
export async function writeCache(file: string, create: () => Promise<Buffer>): Promise<void> {
  const draft = `${file}.${process.pid}`;
  // This is not recursive, because a build that was removed during the run must stay removed.
  attempt(() => mkdirSync(dirname(file)));
  try {
    writeFileSync(draft, "\n");
    const cache = await create();
    writeFileSync(draft, Buffer.concat([cache, cache]));
    renameSync(draft, file);
    removeOldest(dirname(file));
  } catch {
    attempt(() => rmSync(draft));
  }
}
