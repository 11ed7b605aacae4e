// Globs by way of tinyglobby, whose own dialect is wider than ours, and which tidies the paths that it finds.
import { type Dirent, lstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import loadTinyglobby from "./glob-library.cjs";

const WILDCARD = /[*?[]/;

/** The patterns that the first `{a,b}` stands for, and so on until none is left. Other braces are plain text. */
function expandBraces(pattern: string): string[] {
  const open: number[][] = [];
  for (const { 0: token, index } of pattern.matchAll(/\\.|[{,}]/gs)) {
    if (token === "{") open.push([index]);
    else if (token === ",") open.at(-1)?.push(index);
    else if (token === "}" && open.length > 0) {
      const cuts = [...(open.pop() as number[]), index];
      const choices = cuts.slice(1).map((end, position) => pattern.slice(cuts[position] + 1, end));
      return choices.flatMap((choice) => expandBraces(pattern.slice(0, cuts[0]) + choice + pattern.slice(index + 1)));
    }
  }
  return [pattern];
}

const unescaped = (text: string): string => text.replace(/\\(.)/gs, "$1");

/** Leaves only our wildcards live. `**` is one only before a slash. */
function inLibraryDialect(segments: string[]): string {
  const escapeOthers = (token: string): string => {
    if (token.length > 2 && token.startsWith("[")) return token.replace(/^\[!/, "[^");
    const character = token.slice(-1);
    return token === "*" || token === "?" || /\w|\s/.test(character) ? character : `\\${character}`;
  };
  const translate = (segment: string, index: number): string =>
    segment === "**" && index < segments.length - 1
      ? segment
      : segment.replace(/\*+/g, "*").replace(/\\.|\[[^\]]+\]|[[\](){}!|"+@]/gs, escapeOthers);
  return segments.map(translate).join("/");
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function isPresent(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

/** The library would drop broken links, or all links. This shows it each as a file, or as the folder it leads to. */
function listFolder(folder: string, entersLinks: boolean): Partial<Dirent>[] {
  return readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const isFolder =
      entry.isDirectory() || (entersLinks && entry.isSymbolicLink() && leadsToFolder(join(folder, entry.name)));
    return { name: entry.name, isFile: () => !isFolder, isDirectory: () => isFolder, isSymbolicLink: () => false };
  });
}

function search(pattern: string): string[] {
  const segments = pattern.split("/");
  const firstWild = segments.findIndex((segment) => WILDCARD.test(segment.replace(/\\./gs, "")));
  if (firstWild === -1) return [unescaped(pattern)].filter(isPresent);

  // The plain start is kept as it was written.
  const start = unescaped([...segments.slice(0, firstWild), ""].join("/"));
  const wild = segments.slice(firstWild).filter((segment) => segment !== "");
  const wantsFolders = pattern.endsWith("/");
  const isRecursive = segments.slice(0, -1).includes("**");
  if (wantsFolders && wild.at(-1) === "**") wild.push("*");
  const found = loadTinyglobby().globSync(inLibraryDialect(wild), {
    cwd: start || ".",
    expandDirectories: false,
    onlyFiles: false,
    // Without `**` the depth is bounded, so links cannot lead in circles.
    fs: { readdirSync: ((folder: string) => listFolder(folder, !isRecursive)) as unknown as typeof readdirSync },
  });
  const paths = found.map((path) => path.replace(/\/$/, "")).filter((path) => path !== "." && path !== "");
  const whole = paths.map((path) => start + path);
  return wantsFolders ? whole.filter(leadsToFolder).map((path) => `${path}/`) : whole;
}

/** Each path once, in no particular order. */
export const findPaths = (pattern: string): string[] => [...new Set(expandBraces(pattern).flatMap(search))];
