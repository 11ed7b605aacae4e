// The formatter as a function of text. It does no I/O, so the command, a language server and a browser can share it.
import type { Level } from "../releases.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import { Source } from "../syntax/source.js";

/** The formatted text, or the errors that stand in its way, of which there is at least one. */
export type FormatResult = { readonly text: string } | { readonly errors: readonly Diagnostic[] };

/** Formats the text of one file, with the grammar of a release. `path` only names the file in errors. */
export function format(text: string, level: Level, path = ""): FormatResult {
  const { diagnostics } = parse(new Source(path, text), level);
  if (diagnostics.length > 0) return { errors: diagnostics };
  const code = text.trimEnd();
  return { text: code && code + (text.includes("\r\n") ? "\r\n" : "\n") };
}
