// What an archive may hold. It is judged whole, before anything is written.

import { isLitter } from "../support/litter.js";
import { platform } from "../support/platform.js";
import { excerpt, formatSize } from "../support/text.js";
import { LARGEST_UNPACKED, MOST_ENTRIES } from "./limits.js";

export interface Entry {
  path: string;
  type: string;
  size: number;
  linkpath?: string;
}

/** A fault, worded to follow the archive's name. */
export class ArchiveFault extends Error {}

const FILE_TYPES = ["File", "OldFile", "ContiguousFile"];
const ALLOWED_TYPES = [...FILE_TYPES, "Directory", "SymbolicLink", "Link"];

export function isRegularFile(entry: Entry): boolean {
  return FILE_TYPES.includes(entry.type);
}

function partsOf(path: string): string[] {
  return path.split("/").filter((part) => part !== "" && part !== ".");
}

/** The form in which two paths are the same file on any disk: macOS ignores case and Unicode composition. */
function normalizedPath(parts: string[]): string {
  return parts.join("/").normalize().toLowerCase();
}

/** Gathers entries, and stops at the first that is too many, too large or out of bounds. */
export class EntryCollector {
  readonly entries: Entry[] = [];
  private bytes = 0;

  add(entry: Entry): void {
    const name = excerpt(entry.path);
    this.bytes += entry.size;
    if (this.entries.push(entry) > MOST_ENTRIES)
      throw new ArchiveFault(`has too many entries: the limit is ${MOST_ENTRIES}`);
    if (this.bytes > LARGEST_UNPACKED) {
      throw new ArchiveFault(`is too large: the limit is ${formatSize(LARGEST_UNPACKED)} unpacked`);
    }
    if (entry.path.startsWith("/") || partsOf(entry.path).includes("..")) {
      throw new ArchiveFault(`is unsafe: its entry ${name} would land outside its folder`);
    }
    if (!ALLOWED_TYPES.includes(entry.type)) {
      throw new ArchiveFault(`is unsafe: its entry ${name} is a device or other special file (${entry.type})`);
    }
  }
}

/** The folder that holds bin/myst: the archive's one top folder, or "" if it was packed from inside the build. */
export function buildFolderOf(entries: Entry[]): string {
  const paths = entries.map((entry) => partsOf(entry.path).join("/"));
  if (paths.includes("bin/myst")) return "";
  const launcher = paths.find((path) => /^[^/]+\/bin\/myst$/.test(path) && !isLitter(path.split("/")[0]));
  if (!launcher) throw new ArchiveFault("is not a build of Myst: it has no bin/myst");
  const [top] = launcher.split("/");
  const belongs = (name: string): boolean => name === top || name === "" || isLitter(name);
  const stray = paths.find((path) => !belongs(path.split("/")[0]));
  if (stray) throw new ArchiveFault(`is not a build of Myst: its entry ${excerpt(stray)} lies outside its folder`);
  return top;
}

/** Refuses what this system cannot hold. On Windows, a `\` or `:` in a name could also lead out of the folder. */
export function requireStorable(entries: Entry[]): void {
  const fault = platform.pathsFault(entries.map(({ path }) => path));
  if (fault) throw new ArchiveFault(`cannot be unpacked here: ${fault}`);
  const link = platform.hasSymlinks ? undefined : entries.find(({ type }) => type === "SymbolicLink");
  if (link) throw new ArchiveFault(`cannot be unpacked here: its entry ${excerpt(link.path)} is a symbolic link`);
}

/** With `..` only at its start, and no links among its parents, a target means what it appears to. */
function staysInside(target: string, depth: number): boolean {
  const parts = partsOf(target);
  const climbs = parts.lastIndexOf("..") + 1;
  return !target.startsWith("/") && climbs <= depth && parts.slice(0, climbs).every((part) => part === "..");
}

export function requireSafeLinks(entries: Entry[], buildFolder: string): void {
  const identities = (keep: (entry: Entry) => boolean): Set<string> =>
    new Set(entries.filter(keep).map((entry) => normalizedPath(partsOf(entry.path))));
  const symlinks = identities((entry) => entry.type === "SymbolicLink");
  const files = identities(isRegularFile);

  for (const { path, type, linkpath = "" } of entries) {
    const parts = partsOf(path);
    const parents =
      symlinks.size === 0 ? [] : parts.slice(1).map((_, index) => normalizedPath(parts.slice(0, index + 1)));
    if (parents.some((parent) => symlinks.has(parent))) {
      throw new ArchiveFault(`is unsafe: its entry ${excerpt(path)} would be written through a link`);
    }
    const target = normalizedPath(partsOf(linkpath));
    const escapes =
      type === "SymbolicLink"
        ? !staysInside(linkpath, parts.length - (buildFolder === "" ? 1 : 2))
        : type === "Link" && (linkpath.startsWith("/") || !files.has(target) || symlinks.has(target));
    if (escapes) throw new ArchiveFault(`is unsafe: its link ${excerpt(path)} leads outside its folder`);
  }
}
