// Finds the source of a running program's files. Trees are not kept while it runs, so a report parses a file again.
import type { SourcedUnit } from "../loader/file-loader.js";
import { libraryLevelOf } from "../releases.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Unit } from "../runtime/units/unit.js";
import { parse } from "../syntax/parse.js";
import type { Source } from "../syntax/source.js";
import type { Body, Span } from "../syntax/tree.js";

/** A word or a single character in a file of the program. */
export interface Spot extends Span {
  readonly file: Unit;
  readonly source: Source;
}

const WORD = /^@?\w+[?!]?/;

export const sourceOfUnit = (file: Unit): Source => (file as SourcedUnit).source();

export function treeOf({ level }: Runtime, file: Unit): Body {
  return parse(sourceOfUnit(file), file.origin === "program" ? level : libraryLevelOf(level.version)).tree;
}

/** Returns undefined if different texts have run under that path, because any of them may be meant. */
export function spotAt(runtime: Runtime, path: string, line: number, column: number): Spot | undefined {
  const files = [...runtime.units.values()].map(({ file }) => file).filter((file) => file.path === path);
  if (new Set(files.map((file) => sourceOfUnit(file).text)).size !== 1) return undefined;
  return spotIn(files[0], line, column);
}

export function spotIn(file: Unit, line: number, column: number): Spot {
  const source = sourceOfUnit(file);
  const text = source.lineText(line);
  const before = [...text].slice(0, column - 1).join("").length;
  const start = source.lineStart(line) + before;
  return { file, source, start, end: start + (WORD.exec(text.slice(before))?.[0].length ?? 1) };
}
