// Rewrites a line that does not parse because it is written as in Ruby. The hints for these are in syntax/errors/.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Diagnostic, Fix } from "../../syntax/diagnostic.js";
import { highlight } from "../../syntax/highlight.js";
import { parse } from "../../syntax/parse.js";
import { Source } from "../../syntax/source.js";
import { applyEdits } from "./workspace.js";

/** Each is a pattern for a part of a line, and what takes its place. */
const rewrites = (): [RegExp, string][] => [
  [/\b(?:if|elsif|elif)\b(?![?!:])/g, "when"],
  [/\s+then\s*$/g, ""],
  [/\band\b(?!:)/g, "&&"],
  [/\bor\b(?!:)/g, "||"],
  [/\bnot\s+([\w@.?!]+)(?=\s*($|\)|&&|\|\|))/g, "!$1"],
  [/^class\s+([\w.]+)\s*<\s*/g, "deftype $1 : "],
  [/^class\b/g, "deftype"],
  [/^module\b/g, "defmodule"],
  [/\bdef\s+self\./g, "defstatic "],
  [/^for\s+(\w+)\s+in\s+([\w@.]+)(?:\s+do)?$/g, "$2.each do |$1|"],
  [/^rescue\s*=>\s*/g, "rescue "],
  [/^rescue\s+([\w.]+)\s*=>\s*(\w+)/g, "rescue $2 : $1"],
  [/^require_relative\s+["'](?:\.\/)?([^"']+?)(?:\.mt)?["']/g, 'require "./$1.mt"'],
  [/^attr_reader\s+:(\w+)$/g, "def $1; @$1; end"],
  [/^attr_writer\s+:(\w+)$/g, "def $1=(value); @$1 = value; end"],
  [/'((?:(?!<\()[^'"\\])*)'/g, '"$1"'],
  [/:(\w+)\s*=>\s*/g, "$1: "],
  [/(?<=")\s*=>\s*/g, ": "],
  [/(?<=\w)\+\+$/g, " += 1"],
  [/(?<=\w)--$/g, " -= 1"],
  [/^([\w@.]+)\s*<<\s*([^#]+)$/g, "$1.push($2)"],
  [
    /^(?!(?:when|unless|while|until|return|raise|rescue|require|include|extend|match|next|break|def\w*)\b)([\w@.]*[a-z]\w*[?!]?) +([\w"@:%].*?)(\s+(?:when|unless)\s.*)?$/g,
    "$1($2)$3",
  ],
];

/** Applies each rewrite in turn, and gives the line as it is after each that changes it. */
function* rewritten(line: string, file: IndexedFile): Generator<string> {
  let current = line;
  for (const [pattern, replacement] of rewrites()) {
    const literals = highlight(new Source("", current), file.level).filter((token) => token.class === "string");
    const edits = [...current.matchAll(pattern)]
      .filter(({ index }) => !literals.some(({ start, end }) => start < index && index < end))
      .map((found) => ({
        start: found.index,
        end: found.index + found[0].length,
        text: replacement.replace(/\$(\d)/g, (_, group) => found[group] ?? ""),
      }));
    current = applyEdits(current, edits);
    if (edits.length > 0) yield current;
  }
}

/** A fix is offered only if the line then parses, and the file has no more errors than before. */
export function habitFixes(file: IndexedFile, error: Diagnostic): Fix[] {
  if (error.kind === "semantic") return [];
  const { source, level, errors, comments } = file;
  const line = source.lineAt(error.start);
  const start = source.lineStart(line) + source.indentationAt(error.start);
  const comment = comments.find((other) => source.lineAt(other.start) === line);
  const code = source.text.slice(start, comment?.start ?? source.lineStart(line + 1)).trimEnd();
  for (const text of rewritten(code, file)) {
    const fix = { title: `Write \`${text}\``, start, end: start + code.length, text };
    const fixed = new Source(source.path, applyEdits(source.text, [fix]));
    const left = parse(fixed, level).diagnostics;
    if (left.length <= errors.length && !left.some((other) => fixed.lineAt(other.start) === line)) return [fix];
  }
  return [];
}
