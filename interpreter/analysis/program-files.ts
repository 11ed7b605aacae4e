// How analysis reaches other files without doing any I/O.
import type { Source } from "../syntax/source.js";
import type { Body, Require } from "../syntax/tree.js";
import { walk, withoutParentheses } from "../syntax/walk.js";

export interface ParsedFile {
  readonly source: Source;
  readonly tree: Body;
}

export interface RequiredFiles {
  /** The absolute path of the file that a `require` in the file `from` names, if there is one. */
  resolve(request: string, from: string): string | undefined;
  isInLibrary(path: string): boolean;
  /** Whether the file is a dependency's when `from` requires it. */
  isInDependency(path: string, from: string): boolean;
  /** Gives nothing for a file that cannot be read or has a static error. */
  parseAhead(path: string): ParsedFile | undefined;
}

/**
 * The path of the file that a `require` names by a literal, if it is there. A dependency's file does not count, because
 * it runs at another top level.
 */
export function requiredPath({ value }: Require, from: Source, files: RequiredFiles): string | undefined {
  const request = withoutParentheses(value);
  const path = request.kind === "String" ? files.resolve(request.value, from.path) : undefined;
  return path === undefined || files.isInDependency(path, from.path) ? undefined : path;
}

/** Whether a text matches in this file, or in a file of the program that it requires by literal paths. */
export function programMentions(pattern: RegExp, main: ParsedFile, files: RequiredFiles): boolean {
  const seen = new Set<string>();
  const pending = [main];
  for (let file = pending.pop(); file; file = pending.pop()) {
    const { source, tree } = file;
    if (pattern.test(source.text)) return true;
    const lastRequire = source.text.lastIndexOf("require");
    walk(tree, (node) => {
      if (node.start > lastRequire) return false;
      const path = node.kind === "Require" ? requiredPath(node, source, files) : undefined;
      if (path === undefined || seen.has(path) || files.isInLibrary(path)) return true;
      seen.add(path);
      const required = files.parseAhead(path);
      if (required) pending.push(required);
      return true;
    });
  }
  return false;
}
