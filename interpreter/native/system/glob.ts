// Finds the paths that match a glob. It walks the host's folders itself, one segment of the pattern at a time, because
// the libraries for this need Node, count UTF-16 units, and lose names that are not UTF-8.
import { orUndefined, systemError } from "../../host/errors.js";
import { type Files, type FolderEntry, isFolder } from "../../host/files.js";
import { expandBraces, MAX_EXPANSIONS } from "./glob-braces.js";
import { hasWildcard, matcherFor, unescaped } from "./glob-names.js";

/** Splits a pattern at its slashes, which a backslash does not protect. */
function segmentsOf(pattern: string): string[] {
  const written = pattern.replace(/\\./gs, (pair) => (pair === "\\/" ? "/" : pair)).split("/");
  // Up to the first wildcard a path is kept as it was written. After it, two slashes in a row count as one.
  const firstWild = written.findIndex(hasWildcard);
  const isKept = (segment: string, index: number): boolean =>
    segment !== "" || firstWild === -1 || index < firstWild || index === written.length - 1;
  return written.filter(isKept);
}

/** The search for one pattern without braces. Throughout, a folder is "" or ends in a slash. */
class Search {
  private readonly matchers: (((name: string) => boolean) | undefined)[];
  /** Links and `..` can lead to one folder by exponentially many paths, so what is found there is kept. */
  private readonly found = new Map<string, string[]>();

  constructor(
    private readonly files: Files,
    private readonly segments: string[],
  ) {
    this.matchers = segments.map((segment) => (hasWildcard(segment) ? matcherFor(segment) : undefined));
  }

  /** Returns the paths within a folder that match the segments from `index` on. */
  pathsIn(folder: string, index: number): string[] {
    if (this.matchers[index] === undefined) return this.literalPaths(folder, index);
    // The last segment leads no further, so it is not worth keeping.
    if (index === this.segments.length - 1) return this.wildPaths(folder, index);
    const key = `${index} ${orUndefined(() => this.files.realPath(folder || ".")) ?? `\0${folder}`}`;
    let paths = this.found.get(key);
    if (paths === undefined) {
      paths = this.segments[index] === "**" ? this.pathsAtAnyDepth(folder, index) : this.wildPaths(folder, index);
      this.found.set(key, paths);
    }
    return paths;
  }

  private pathsThrough(folder: string, inner: string, index: number): string[] {
    return this.pathsIn(folder + inner, index).map((path) => inner + path);
  }

  private literalPaths(folder: string, index: number): string[] {
    const { files, segments, matchers } = this;
    let end = index;
    while (end < segments.length && matchers[end] === undefined) end++;
    const path = segments.slice(index, end).map(unescaped).join("/");
    if (end < segments.length) return this.pathsThrough(folder, `${path}/`, end);
    const whole = folder + path;
    const exists = whole.endsWith("/") ? isFolder(files, whole) : orUndefined(() => files.linkStatus(whole));
    return exists ? [path] : [];
  }

  private wildPaths(folder: string, index: number): string[] {
    const entries = this.entriesOf(folder).filter(({ name }) => this.matchers[index]?.(name));
    if (index === this.segments.length - 1) return entries.map(({ name }) => name);
    const leadsOn = ({ kind }: FolderEntry): boolean => kind === "folder" || kind === "link";
    return entries.filter(leadsOn).flatMap(({ name }) => this.pathsThrough(folder, `${name}/`, index + 1));
  }

  /** `**` passes over hidden folders, and never enters a link. It lists one only if the pattern ends here. */
  private pathsAtAnyDepth(folder: string, index: number): string[] {
    const listsLinks = this.segments[index + 1] === "";
    const folders = [""];
    const links: string[] = [];
    for (const inner of folders) {
      for (const { name, kind } of this.entriesOf(folder + inner)) {
        if (name.startsWith(".")) continue;
        if (kind === "folder") folders.push(`${inner}${name}/`);
        else if (kind === "link" && listsLinks) links.push(`${inner}${name}/`);
      }
    }
    return [...new Set(folders.concat(links).flatMap((inner) => this.pathsThrough(folder, inner, index + 1)))];
  }

  /** A folder that cannot be read is taken for an empty one. */
  private entriesOf(folder: string): FolderEntry[] {
    return orUndefined(() => this.files.list(folder || ".")) ?? [];
  }
}

/** Returns each path once, in no particular order. */
export function findPaths(files: Files, pattern: string): string[] {
  const patterns = expandBraces(pattern);
  if (!patterns) throw systemError("E2BIG", `its braces stand for more than ${MAX_EXPANSIONS} patterns`);
  return [...new Set(patterns.flatMap((expanded) => new Search(files, segmentsOf(expanded)).pathsIn("", 0)))];
}
