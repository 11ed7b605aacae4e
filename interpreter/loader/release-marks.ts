// Cuts one release's stdlib out of the source that all releases share. A `#@since 0.3.0` or `#@until 0.5.0` line marks
// the next statement. At the top of a file and before a blank line, it marks the whole file. The result is plain Myst,
// without marks or the statements of other releases.
import type { System } from "../host/system.js";
import { decodeUtf8 } from "../host/utf8.js";
import { isAlive, isVersion, type Lifetime, libraryLevelOf, type Version } from "../releases.js";
import { parse } from "../syntax/parse.js";
import { Source } from "../syntax/source.js";
import type { Body, Comment, Span } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";

const MARK_PREFIX = "#@";
const FILE_MARKS = /^(?:#@.*\r?\n)+(?=[ \t]*\r?\n)/;
const BLANK_OR_COMMENT = /^\s*(?:#|$)/;
/** This folder holds older versions of files that were rewritten. In a build, they lose the folder from their name. */
const LEGACY_FOLDER = /^legacy\//;

function markError(source: Source, line: number, message: string): Error {
  return new Error(`${source.path}:${line}: ${message}`);
}

function lifetimeOf(source: Source, markLines: number[]): Lifetime {
  const lifetime: { since?: Version; until?: Version } = {};
  for (const line of markLines) {
    const mark = /^\s*#@(since|until) +(\S+)\s*$/.exec(source.lineText(line));
    if (!mark) throw markError(source, line, "a mark is `#@since X.Y.Z` or `#@until X.Y.Z`, alone on its line");
    const [end, version] = [mark[1] as keyof Lifetime, mark[2]];
    if (!isVersion(version)) throw markError(source, line, `${version} is not a release`);
    if (lifetime[end]) throw markError(source, line, `there is already a #@${end} here`);
    lifetime[end] = version;
  }
  return lifetime;
}

function linesFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Returns the line numbers of the marks, with adjacent ones in one group. */
function markGroups(source: Source, comments: Comment[]): number[][] {
  const groups: number[][] = [];
  for (const comment of comments.filter(({ text }) => text.startsWith(MARK_PREFIX))) {
    const line = source.lineAt(comment.start);
    const group = groups.at(-1);
    if (group?.at(-1) === line - 1) group.push(line);
    else groups.push([line]);
  }
  return groups;
}

/** Returns the statements, at any depth, that share no line with other code. The key is the first line of each. */
function statementsByLine(source: Source, tree: Body): Map<number, Span> {
  const statements = new Map<number, Span>();
  walk(tree, (node) => {
    if (node.kind !== "Body") return;
    for (const statement of node.statements) {
      const line = source.lineAt(statement.start);
      const before = source.text.slice(source.lineStart(line), statement.start);
      const after = source.text.slice(statement.end, source.lineStart(source.lineAt(statement.end) + 1));
      if (before.trim() === "" && BLANK_OR_COMMENT.test(after)) statements.set(line, statement);
    }
  });
  return statements;
}

function markedStatement(source: Source, statements: Map<number, Span>, markLine: number): Span {
  const lastLine = source.lineAt(source.text.length);
  for (let line = markLine + 1; line <= lastLine; line++) {
    const statement = statements.get(line);
    if (statement) return statement;
    if (!BLANK_OR_COMMENT.test(source.lineText(line))) break;
  }
  throw markError(source, markLine, "a mark stands above a statement that has its lines to itself, and above its #doc");
}

/**
 * Returns the text without these lines. Each cut leaves one blank line at most, and none at the start or end of a body.
 */
function withoutLines(source: Source, dropped: Set<number>): string {
  const indentationOf = (line: number): number => source.indentationAt(source.lineStart(line));
  const lines = source.text.split(/(?<=\n)/);
  const kept: string[] = [];
  let gap: number[] = [];
  const closeGap = (previous: number, next: number): void => {
    const cut = gap.find((line) => dropped.has(line));
    const blanks = gap.filter((line) => !dropped.has(line)).map((line) => lines[line - 1]);
    const isSibling = (line: number, of: number): boolean =>
      line >= 1 && line <= lines.length && indentationOf(line) >= indentationOf(of);
    if (cut === undefined) kept.push(...blanks);
    else if (isSibling(previous, cut) && isSibling(next, cut)) kept.push(...blanks.slice(0, 1));
    gap = [];
  };
  for (let line = 1; line <= lines.length + 1; line++) {
    const text = lines[line - 1];
    if (dropped.has(line) || text?.trim() === "") {
      gap.push(line);
    } else {
      closeGap(line - gap.length - 1, line);
      kept.push(text ?? "");
    }
  }
  return kept.join("");
}

/**
 * Returns a file as one release has it, or undefined if that release lacks it. `path` is used only in error messages.
 */
export function cutForRelease(text: string, version: Version, path = "stdlib"): string | undefined {
  if (!text.includes(MARK_PREFIX)) return text;
  const source = new Source(path, text);
  const fileMarks = linesFrom(1, source.lineAt(FILE_MARKS.exec(source.text)?.[0].length ?? 0) - 1);
  if (!isAlive(lifetimeOf(source, fileMarks), version)) return undefined;

  const { tree, comments, diagnostics } = parse(source, libraryLevelOf(version));
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw markError(source, source.lineAt(error.start), error.message);

  const statements = statementsByLine(source, tree);
  const dropped = markGroups(source, comments).flatMap((marks) => {
    if (marks[0] === fileMarks[0]) return marks;
    const lifetime = lifetimeOf(source, marks);
    const statement = markedStatement(source, statements, marks[marks.length - 1]);
    return isAlive(lifetime, version) ? marks : linesFrom(marks[0], source.lineAt(statement.end));
  });
  return withoutLines(source, new Set(dropped));
}

/** Returns the names of the Myst files in a folder and below it, each starting with `prefix`. */
function sourceNamesIn(system: System, folder: string, prefix = ""): string[] {
  return system.files.list(folder).flatMap(({ name, kind }) => {
    if (kind === "folder") return sourceNamesIn(system, system.paths.join(folder, name), `${prefix}${name}/`);
    return name.endsWith(".mt") ? [prefix + name] : [];
  });
}

/** Returns the text of each file of a release's stdlib, sorted by its name in a build, such as "std/set.mt". */
export function libraryFilesFor(system: System, sourceDirectory: string, version: Version): Map<string, string> {
  const files = new Map<string, string>();
  for (const sourceName of sourceNamesIn(system, sourceDirectory)) {
    const path = system.paths.join(sourceDirectory, sourceName);
    const text = cutForRelease(decodeUtf8(system.files.read(path)), version, path);
    if (text === undefined) continue;
    const name = sourceName.replace(LEGACY_FOLDER, "");
    if (files.has(name)) throw new Error(`${version} has both ${name} and legacy/${name}: mark one as absent from it`);
    files.set(name, text);
  }
  return new Map([...files].sort(([one], [other]) => (one < other ? -1 : 1)));
}
