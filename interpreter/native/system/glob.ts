// Finds the paths that match a glob. It walks the host's folders itself, one segment of the pattern at a time, because
// the libraries for this need Node, count UTF-16 units, and lose names that are not UTF-8.
import { orUndefined } from "../../host/errors.js";
import { type Files, type FolderEntry, isFolder } from "../../host/files.js";

const hasWildcard = (text: string): boolean => /[*?[]/.test(text.replace(/\\./gs, ""));

/** Expands each `{a,b}` into separate patterns. Other braces are plain text. */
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

/** An escaped character, a run of stars, a set, or any one character. */
const TOKEN = /\\.|\*+|\[[!^]?(?:\\.|[^\]\\])+\]|./gsu;
const SET_ITEM = /(\\.|.)(?:-(\\.|.))?/gsu;

const codePointOf = (character: string): number => unescaped(character).codePointAt(0) as number;
const literal = (character: string): string => `\\u{${codePointOf(character).toString(16)}}`;

function tokenSource(token: string): string {
  if (token.startsWith("*")) return "[^/]*";
  if (token === "?") return "[^/]";
  if (token === "[" || !token.startsWith("[")) return literal(token);
  const isNegated = /^\[[!^]./su.test(token.slice(0, -1));
  const items = [...token.slice(isNegated ? 2 : 1, -1).matchAll(SET_ITEM)];
  const ranges = items.map(([, from, to = from]) =>
    codePointOf(from) <= codePointOf(to) ? `${literal(from)}-${literal(to)}` : "",
  );
  return `(?!/)[${isNegated ? "^" : ""}${ranges.join("")}]`;
}

/** Returns a test of names. One that starts with a dot matches only if the segment spells that dot. */
function matcherFor(segment: string): (name: string) => boolean {
  const form = new RegExp(`^${segment.replace(TOKEN, tokenSource)}$`, "u");
  const spellsDot = unescaped(segment).startsWith(".");
  return (name) => (spellsDot || !name.startsWith(".")) && form.test(name);
}

/** A folder that cannot be read is taken for an empty one. Here and below, a folder is "" or ends in a slash. */
const entriesOf = (files: Files, folder: string): FolderEntry[] => orUndefined(() => files.list(folder || ".")) ?? [];

/** Returns the folder, and all that lie below it and are not hidden. A link is never entered, and is listed if asked. */
function foldersFrom(files: Files, start: string, listsLinks: boolean): string[] {
  const folders = [start];
  const links: string[] = [];
  for (const folder of folders) {
    for (const { name, kind } of entriesOf(files, folder)) {
      if (name.startsWith(".")) continue;
      if (kind === "folder") folders.push(`${folder}${name}/`);
      else if (kind === "link" && listsLinks) links.push(`${folder}${name}/`);
    }
  }
  return folders.concat(links);
}

/** Returns the paths that one segment matches in these folders. */
function matchSegment(files: Files, folders: string[], segment: string, isLast: boolean): string[] {
  if (!hasWildcard(segment)) {
    const paths = folders.map((folder) => folder + unescaped(segment));
    return isLast ? paths.filter((path) => orUndefined(() => files.linkStatus(path))) : paths;
  }
  const matches = matcherFor(segment);
  const fits = ({ name, kind }: FolderEntry): boolean =>
    (isLast || kind === "folder" || kind === "link") && matches(name);
  return folders.flatMap((folder) =>
    entriesOf(files, folder)
      .filter(fits)
      .map(({ name }) => folder + name),
  );
}

function search(files: Files, pattern: string): string[] {
  const written = pattern.split("/");
  // Up to the first wildcard a path is kept as it was written. After it, two slashes in a row count as one.
  const firstWild = written.findIndex(hasWildcard);
  const isKept = (segment: string, index: number): boolean =>
    segment !== "" || firstWild === -1 || index < firstWild || index === written.length - 1;
  const segments = written.filter(isKept);
  const last = segments.pop() as string;
  let folders = [""];
  for (const [index, segment] of segments.entries()) {
    const endsPattern = last === "" && index === segments.length - 1;
    // `**` means any depth only before a slash.
    if (segment === "**") folders = [...new Set(folders.flatMap((folder) => foldersFrom(files, folder, endsPattern)))];
    else folders = matchSegment(files, folders, segment, false).map((path) => `${path}/`);
  }
  if (last === "") return folders.filter((folder) => isFolder(files, folder));
  return matchSegment(files, folders, last, true);
}

/** Returns each path once, in no particular order. */
export function findPaths(files: Files, pattern: string): string[] {
  return [...new Set(expandBraces(pattern).flatMap((expanded) => search(files, expanded)))];
}
