// Runs the front end: it decodes, parses, checks and compiles source, and throws StaticErrors for what is wrong in it.
import { findDuplicateParameters } from "../analysis/duplicate-parameters.js";
import { type CompiledFile, compile } from "../compiler/compile.js";
import type { CompileOptions } from "../compiler/emit/emitter.js";
import { isVersion, type Level, libraryLevelOf, releaseWith, type Version } from "../releases.js";
import { SourceError } from "../runtime/units/unit.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { type ParseOptions, parse } from "../syntax/parse.js";
import { decodeSource, type Source } from "../syntax/source.js";
import type { Body } from "../syntax/tree.js";

/** The static errors of one file, of which there is at least one. */
export class StaticErrors extends SourceError {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const [{ source, start, message }] = diagnostics;
    const { line, column } = source.place(start);
    super(`${source.path}:${line}:${column}: ${message}`);
  }
}

function throwIfErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new StaticErrors(errors);
}

export function decodeOrThrow(path: string, bytes: Uint8Array): Source {
  const { source, diagnostic } = decodeSource(path, bytes);
  if (diagnostic) throw new StaticErrors([diagnostic]);
  return source;
}

export function parseOrThrow(source: Source, level: Level, options?: ParseOptions): Body {
  const { tree, diagnostics } = parse(source, level, options);
  throwIfErrors(diagnostics);
  return tree;
}

/** Runs the static checks that a main file gets and a required file does not. */
export function checkMainFile(tree: Body, source: Source, level: Level): void {
  throwIfErrors(findDuplicateParameters(tree, source, level));
}

/**
 * Runs a step that recurses over a tree, and reports a stack overflow as a static error. An embedded VM has only the
 * stack of the program around it, which may be too small for a deep tree.
 */
export function withinStack<T>(source: Source, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = "This file is nested too deeply for the stack that is left.";
    const hint = "Move the inner parts into variables or functions.";
    throw new StaticErrors([{ severity: "error", kind: "parse", source, start: 0, end: 0, message, hint }]);
  }
}

/** Calls `compile`, and reports a stack overflow in it as a static error. */
export function translate(tree: Body, source: Source, options: CompileOptions): CompiledFile {
  return withinStack(source, () => compile(tree, source, options));
}

export const libraryKey = (name: string): string => `lib_${name.replace(/\W/g, "_")}`;

/**
 * Returns the release that introduced a file under std/. Those directly in it came with `Std`. A later release adds its
 * files in a folder of its own, such as std/0.8.0/.
 */
export function releaseOfLibraryFile(name: string): Version | undefined {
  const [folder, inner] = name.split("/");
  if (folder !== "std") return undefined;
  return isVersion(inner) ? inner : releaseWith("stdModule");
}

export function translateLibraryFile(
  name: string,
  source: Source,
  { version }: Level,
  fastPaths: boolean,
): CompiledFile {
  const options = { level: libraryLevelOf(version), key: libraryKey(name), isLibrary: true, fastPaths };
  return translate(parseOrThrow(source, options.level), source, options);
}
