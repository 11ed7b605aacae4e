// Reads commits and files out of a store of git objects.
import { LARGEST_UNPACKED, MOST_ENTRIES } from "../sources/limits.js";
import { Failure } from "../support/failure.js";
import { formatSize } from "../support/text.js";
import { type GitPlace, runGit } from "./git.js";
import type { Tree, TreeFile } from "./tree.js";

export interface GitObject {
  id: string;
  type: string;
  content: Buffer;
}

/** By git's modes. Any other blob is a plain file. */
const KINDS: Record<string, TreeFile["kind"]> = { 100755: "executable", 120000: "link" };

/** Reads many objects with one process. One that is missing or damaged gives `undefined`. */
export async function readObjects(place: GitPlace, names: string[]): Promise<(GitObject | undefined)[]> {
  if (names.length === 0) return [];
  const { stdout } = await runGit(place, ["cat-file", "--batch"], `${names.join("\n")}\n`);
  let offset = 0;
  return names.map(() => {
    const lineEnd = stdout.indexOf("\n", offset);
    if (lineEnd < 0) return undefined;
    const [, id, type, size] = /^([0-9a-f]{40}) (\w+) (\d+)$/.exec(stdout.toString("latin1", offset, lineEnd)) ?? [];
    offset = lineEnd + 1;
    if (size === undefined) return undefined;
    const content = stdout.subarray(offset, offset + Number(size));
    offset += Number(size) + 1;
    return content.length === Number(size) ? { id, type, content } : undefined;
  });
}

/** The blobs of a commit as they are, without its submodules. Undefined if the store lacks any of them. */
export async function readCommit(place: GitPlace, commit: string, label: string): Promise<Tree | undefined> {
  const { failed, stdout } = await runGit(place, ["ls-tree", "-r", "-l", "-z", "--full-tree", `${commit}^{commit}`]);
  if (failed) return undefined;
  const entries = [...stdout.toString().matchAll(/(\d+) blob (\S+) +(\S+)\t([^\0]*)\0/g)];
  const bytes = entries.reduce((sum, [, , , size]) => sum + Number(size), 0);
  if (entries.length > MOST_ENTRIES || bytes > LARGEST_UNPACKED) {
    throw new Failure(
      `${label} has more than ${MOST_ENTRIES} files or ${formatSize(LARGEST_UNPACKED)}, which is the limit for a library.`,
      "Clone it yourself, and add its folder with `mtenv deps add`.",
    );
  }
  const blobs = await readObjects(
    place,
    entries.map(([, , id]) => id),
  );
  if (blobs.includes(undefined)) return undefined;
  return entries.map(([, mode, , , path], index) => ({
    path,
    kind: KINDS[mode] ?? "file",
    content: (blobs[index] as GitObject).content,
  }));
}
