// tinyglobby walks the folders. Its dialect is wider than ours, and counts UTF-16 units, so the last word is ours.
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

/** An escaped character, a set, or any one character. */
const TOKEN = /\\.|\[[!^]?(?:\\.|[^\]\\])+\]|./gsu;
const SET_ITEM = /(\\.|.)(?:-(\\.|.))?/gsu;

const codePointOf = (character: string): number => unescaped(character).codePointAt(0) as number;
const literal = (character: string): string => `\\u{${codePointOf(character).toString(16)}}`;

function tokenSource(token: string): string {
  if (token === "*") return "[^/]*";
  if (token === "?") return "[^/]";
  if (token === "[" || !token.startsWith("[")) return literal(token);
  const isNegated = /^\[[!^]./su.test(token.slice(0, -1));
  const items = [...token.slice(isNegated ? 2 : 1, -1).matchAll(SET_ITEM)];
  const ranges = items.map(([, from, to = from]) =>
    codePointOf(from) <= codePointOf(to) ? `${literal(from)}-${literal(to)}` : "",
  );
  return `(?!/)[${isNegated ? "^" : ""}${ranges.join("")}]`;
}

/** `**` means any depth only before a slash. */
const isAnyDepth = (segment: string, index: number, all: string[]): boolean =>
  segment === "**" && index < all.length - 1;

/** It expects a slash after the path. */
function exactMatcher(segments: string[]): RegExp {
  const sources = segments.map((segment, index) =>
    isAnyDepth(segment, index, segments) ? "(?:[^/]+/)*" : `${segment.replace(TOKEN, tokenSource)}/`,
  );
  return new RegExp(`^${sources.join("")}$`, "u");
}

/** Matches at least as much, with nothing in it but `*` that the library could take for syntax. */
function loosened(segments: string[]): string {
  const loosen = (token: string): string => (/^\\?[\w.-]$/.test(token) ? unescaped(token) : "*");
  const translate = (segment: string, index: number): string =>
    isAnyDepth(segment, index, segments) ? segment : segment.replace(TOKEN, loosen).replace(/\*+/g, "*");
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
  const wantsAllFolders = wantsFolders && wild.at(-1) === "**";
  if (wantsAllFolders) wild.push("*");
  const found = loadTinyglobby().globSync(loosened(wild), {
    cwd: start || ".",
    expandDirectories: false,
    onlyFiles: false,
    // Without `**` the depth is bounded, so links cannot lead in circles.
    fs: { readdirSync: ((folder: string) => listFolder(folder, !isRecursive)) as unknown as typeof readdirSync },
  });
  const matcher = exactMatcher(wild);
  const names = found.map((path) => path.replace(/\/$/, "")).filter((path) => path !== "." && matcher.test(`${path}/`));
  const paths = names.map((name) => `${start}${name}${wantsFolders ? "/" : ""}`);
  if (wantsAllFolders && wild.length === 2) paths.push(start);
  return wantsFolders ? paths.filter(leadsToFolder) : paths;
}

/** Each path once, in no particular order. */
export const findPaths = (pattern: string): string[] => [...new Set(expandBraces(pattern).flatMap(search))];
