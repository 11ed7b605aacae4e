// Converts the source that an embedding program passes into a Source, and static errors into a MystSyntaxError.
import { concatBytes } from "../host/bytes.js";
import { NODE_SYSTEM } from "../host/node/system.js";
import { withoutLoneSurrogates } from "../host/utf8.js";
import { decodeOrThrow, StaticErrors } from "../loader/translate.js";
import { renderDiagnostic } from "../report/diagnostic.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { Source } from "../syntax/source.js";
import { MystSyntaxError } from "./errors.js";
import { checkReader, nextBytes } from "./streams.js";
import type { Program, Reader } from "./types.js";

const { files, paths } = NODE_SYSTEM;

export function syntaxErrorOf(diagnostics: readonly Diagnostic[]): MystSyntaxError {
  const report = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color: false })).join("\n");
  const problems = diagnostics.map(({ source, start, message, hint }) => ({
    file: source.path,
    ...source.place(start),
    message,
    hint,
  }));
  return new MystSyntaxError(report.trimEnd(), problems);
}

export function throwingSyntaxErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof StaticErrors ? syntaxErrorOf(error.diagnostics) : error;
  }
}

export function sourceOfFile(path: string): Source {
  return throwingSyntaxErrors(() => decodeOrThrow(paths.resolve(path), files.read(path)));
}

/** `name` is the file name of source that has none. */
export function sourceOf(given: string | Program | Reader, name: string): Source {
  if (typeof given === "string") return sourceOf({ path: name, text: given }, name);
  const { path = name, text } = (given ?? {}) as Partial<Program>;
  if (typeof text === "string") return new Source(paths.resolve(path), withoutLoneSurrogates(text));
  const reader = checkReader(given as Reader);
  const pieces: Uint8Array[] = [];
  for (let piece = nextBytes(reader); piece.length > 0; piece = nextBytes(reader)) pieces.push(new Uint8Array(piece));
  return throwingSyntaxErrors(() => decodeOrThrow(paths.resolve(name), concatBytes(pieces)));
}
