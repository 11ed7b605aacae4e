// From what a host calls source to a Source, and from static errors to the host's exception.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decodeOrThrow, StaticErrors } from "../loader/translate.js";
import { renderDiagnostic } from "../report/diagnostic.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { Source } from "../syntax/source.js";
import { MystSyntaxError } from "./errors.js";
import { checkReader, nextBytes } from "./streams.js";
import type { Program, Reader } from "./types.js";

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
  return throwingSyntaxErrors(() => decodeOrThrow(resolve(path), readFileSync(path)));
}

/** `name` is the file name of source that has none. */
export function sourceOf(given: string | Program | Reader, name: string): Source {
  if (typeof given === "string") return sourceOf({ path: name, text: given }, name);
  const { path = name, text } = (given ?? {}) as Partial<Program>;
  if (typeof text === "string") return new Source(resolve(path), Buffer.from(text).toString());
  const reader = checkReader(given as Reader);
  const pieces: Uint8Array[] = [];
  for (let piece = nextBytes(reader); piece.length > 0; piece = nextBytes(reader)) pieces.push(Buffer.from(piece));
  return throwingSyntaxErrors(() => decodeOrThrow(resolve(name), Buffer.concat(pieces)));
}
