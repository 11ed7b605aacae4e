// Rewrites a whole line that does not parse because it is written as in Ruby. It may have several habits in it.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Level } from "../../releases.js";
import type { Diagnostic, Fix } from "../../syntax/diagnostic.js";
import { highlight } from "../../syntax/highlight.js";
import { parse } from "../../syntax/parse.js";
import { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";
import { cureForError } from "../check/cures.js";
import { applyEdits, type Edit } from "./workspace.js";

/** Each step parses the file again. */
const MOST_STEPS = 8;

/** The habits that take more than the checker's change of one word. Each is a pattern, and what takes its place. */
const rewrites = (): [RegExp, string][] => [
  [/\s+then\s*$/g, ""],
  [/\bnot\s+([\w@.?!]+)(?=\s*($|\)|&&|\|\||and\b|or\b))/g, "!$1"],
  [/^class\s+([\w.]+)\s*<\s*/g, "deftype $1 : "],
  [/\bdef\s+self\./g, "defstatic "],
  [/^for\s+(\w+)\s+in\s+([\w@.]+)(?:\s+do)?$/g, "$2.each do |$1|"],
  [/^rescue\s*=>\s*/g, "rescue "],
  [/^rescue\s+([\w.]+)\s*=>\s*(\w+)/g, "rescue $2 : $1"],
  [/^require_relative\s+["'](?:\.\/)?([^"']+?)(?:\.mt)?["']/g, 'require "./$1.mt"'],
  [/^attr_reader\s+:(\w+)$/g, "def $1; @$1; end"],
  [/^attr_writer\s+:(\w+)$/g, "def $1=(value); @$1 = value; end"],
  [/:(\w+)\s*=>\s*/g, "$1: "],
  [/(?<=")\s*=>\s*/g, ": "],
  [/(?<=\w)\+\+$/g, " += 1"],
  [/(?<=\w)--$/g, " -= 1"],
  [/^([\w@.]+)\s*<<\s*([^#]+)$/g, "$1.push($2)"],
];

/** The edits of the first rewrite that finds something outside the Strings of the code. */
function rewrite(source: Source, span: Span, level: Level): Edit[] {
  const code = source.text.slice(span.start, span.end);
  const literals: Span[] = [
    ...highlight(new Source("", code), level).filter((token) => token.class === "string"),
    ...Array.from(code.matchAll(/'[^']*'/g), ({ 0: text, index }) => ({ start: index, end: index + text.length })),
  ];
  const editsOf = ([pattern, replacement]: [RegExp, string]): Edit[] =>
    [...code.matchAll(pattern)]
      .filter(({ index }) => !literals.some(({ start, end }) => start < index && index < end))
      .map((found) => ({
        start: span.start + found.index,
        end: span.start + found.index + found[0].length,
        text: replacement.replace(/\$(\d)/g, (_, group) => found[group] ?? ""),
      }));
  return (
    rewrites()
      .map(editsOf)
      .find(({ length }) => length > 0) ?? []
  );
}

/** The line without its indentation and its comment. */
function codeOfLine({ source, comments }: IndexedFile, offset: number): Span {
  const line = source.lineAt(offset);
  const start = source.lineStart(line) + source.indentationAt(offset);
  const comment = comments.find((other) => source.lineAt(other.start) === line);
  const code = source.text.slice(start, comment?.start ?? source.lineStart(line + 1));
  return { start, end: start + code.trimEnd().length };
}

/** Gives a fix only if the line then parses, and the file has no more errors than before. */
export function habitFix(file: IndexedFile, error: Diagnostic): Fix | undefined {
  const { level, errors } = file;
  const line = file.source.lineAt(error.start);
  const written = codeOfLine(file, error.start);
  let { source } = file;
  let span = written;
  let next = error;
  for (let step = 0; step < MOST_STEPS; step++) {
    const rewritten = rewrite(source, span, level);
    const edits = rewritten.length > 0 ? rewritten : cureForError(next).slice(0, 1);
    if (edits.length === 0 || edits.some(({ start, end }) => start < span.start || end > span.end)) return undefined;
    const edited = new Source(source.path, applyEdits(source.text, edits));
    span = { start: span.start, end: span.end + edited.text.length - source.text.length };
    source = edited;
    const left = parse(edited, level).diagnostics;
    const onLine = left.find(({ start }) => edited.lineAt(start) === line);
    if (onLine === undefined) {
      const text = edited.text.slice(span.start, span.end);
      return left.length <= errors.length ? { ...written, title: `Write \`${text}\``, text } : undefined;
    }
    next = onLine;
  }
  return undefined;
}
