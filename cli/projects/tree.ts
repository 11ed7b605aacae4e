// The files of one library, as git holds them or as they lie in a folder.

import { lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { loadCrypto } from "../support/checksum.js";
import { attempt, errorCode, Failure } from "../support/failure.js";
import { isLitter } from "../support/litter.js";
import { platform } from "../support/platform.js";
import { excerpt } from "../support/text.js";

export interface TreeFile {
  /** Relative to the library, with `/`. */
  path: string;
  kind: "file" | "executable" | "link";
  /** For a link, its target. */
  content: Buffer;
}

export type Tree = TreeFile[];

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;

const TELL_AUTHOR = "Nothing was installed. Ask for another version, or tell the library's author.";

/**
 * The lock's sha256, and so part of its format. It leaves out what systems disagree on: the executable bit, the form
 * of accented names, and the files that a file manager leaves.
 */
export function checksumOf(tree: Tree): string {
  const { hash } = loadCrypto();
  const lines = tree
    .filter(({ path }) => !path.split("/").some(isLitter))
    .map(({ path, kind, content }) =>
      Buffer.from(`${path.normalize("NFC")}\0${kind === "link" ? "link" : "file"} ${hash("sha256", content)}\n`),
    );
  return hash("sha256", Buffer.concat(lines.sort(Buffer.compare)));
}

/** Every sync reads every file, so this spares itself the work of `join`. */
function filesUnder(root: string, prefix: string): Tree {
  return readdirSync(`${root}/${prefix}`, { withFileTypes: true }).flatMap((entry): Tree | TreeFile => {
    const path = prefix + entry.name;
    const place = `${root}/${path}`;
    if (entry.isDirectory()) return filesUnder(root, `${path}/`);
    if (entry.isSymbolicLink()) return { path, kind: "link", content: readlinkSync(place, "buffer") };
    // Reading a pipe would wait for ever.
    return { path, kind: "file", content: entry.isFile() ? readFileSync(place) : Buffer.alloc(0) };
  });
}

/** Undefined unless a real folder is there. */
export function readTree(folder: string): Tree | undefined {
  return attempt(() => lstatSync(folder).isDirectory()) ? filesUnder(folder, "") : undefined;
}

/** Some file systems take names that differ only in these ways for the same. */
const folded = (path: string): string => path.normalize("NFC").toLowerCase();

/** Follows a link as the system would, through the other links. One in a circle counts as leaving. */
function leavesTree(path: string, targets: Map<string, string>): boolean {
  const reached: string[] = [];
  const ahead = path.split("/");
  for (let links = 0; ahead.length > 0; ) {
    const part = ahead.shift() as string;
    if (part === "..") {
      if (reached.pop() === undefined) return true;
    } else if (part !== "" && part !== ".") {
      const target = targets.get(folded([...reached, part].join("/")));
      if (target === undefined) reached.push(part);
      else if (target.startsWith("/") || ++links > MOST_LINKS) return true;
      else ahead.unshift(...target.split("/"));
    }
  }
  return false;
}

/** Refuses a tree that would reach outside its folder, or make a repository of it. */
export function requireSafeTree(tree: Tree, label: string): void {
  const odd = tree.find(({ path }) => /(^|\/)(\.{0,2}|\.git)(\/|$)|\uFFFD/i.test(path));
  if (odd) throw new Failure(`${label} has a file whose name cannot be used: ${excerpt(odd.path)}.`, TELL_AUTHOR);
  const links = tree.filter(({ kind }) => kind === "link");
  const targets = new Map(links.map(({ path, content }) => [folded(path), content.toString()]));
  for (const { path, content } of links) {
    const target = content.toString();
    if (/^[^/\0][^\0]*$/.test(target) && !leavesTree(`${posix.dirname(path)}/${target}`, targets)) continue;
    throw new Failure(
      `${label} has a link that leaves its folder: ${excerpt(path)}, to ${excerpt(target)}.`,
      TELL_AUTHOR,
    );
  }
}

/** Refuses a tree that this system cannot hold in a folder of this name. */
export function requireStorableTree(tree: Tree, name: string, label: string): void {
  const link = platform.hasSymlinks ? undefined : tree.find(({ kind }) => kind === "link");
  const fault = link
    ? `its file ${excerpt(link.path)} is a symbolic link`
    : platform.pathsFault(tree.map(({ path }) => `${name}/${path}`));
  if (fault) throw new Failure(`${label} cannot be installed here: ${fault}.`, TELL_AUTHOR);
}

/** Makes every folder before any link, and replaces nothing, so that nothing is ever written through a link. */
export function writeTree(tree: Tree, folder: string, label: string): void {
  const parents = new Set([folder, ...tree.map(({ path }) => dirname(join(folder, path)))]);
  for (const parent of parents) mkdirSync(parent, { recursive: true });
  for (const { path, kind, content } of tree) {
    try {
      if (kind === "link") symlinkSync(content, join(folder, path));
      else writeFileSync(join(folder, path), content, { flag: "wx", mode: kind === "executable" ? 0o777 : 0o666 });
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
      throw new Failure(`${label} has two files that this disk takes for one: ${excerpt(path)}.`, TELL_AUTHOR);
    }
  }
}
