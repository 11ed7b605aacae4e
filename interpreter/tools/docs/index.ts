import type { System } from "../../host/system.js";
import type { Level } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { parse } from "../../syntax/parse.js";
import { findOwnSourceFiles, type ReadError, readSourceFile } from "../source-files.js";
import type { Documentation, ParsedFile } from "./model.js";
import { readProject } from "./project.js";

export interface DocumentationOptions {
  /** A folder, or a single file. */
  readonly path: string;
  /** By default `.mystdoc.yml` in the working directory, if there is one. */
  readonly projectFile: string | undefined;
  readonly level: Level;
  /** The level for a file, given its absolute path. A build's own library is written in the latest grammar. */
  readonly levelFor?: (file: string) => Level;
}

/** Why there is no documentation: the errors of every file that does not parse, or something that cannot be read. */
export type DocumentationFailure = { diagnostics: Diagnostic[] } | ReadError;

export function readDocumentation(
  system: System,
  options: DocumentationOptions,
): { documentation: Documentation } | DocumentationFailure {
  const project = readProject(system, options.projectFile);
  if ("error" in project) return project;
  const found = findOwnSourceFiles(system, options.level, options.path);
  if ("error" in found) return found;

  const files: ParsedFile[] = [];
  const problems: Diagnostic[][] = [];
  for (const file of found.files) {
    const read = readSourceFile(system, file);
    if ("error" in read) return read;
    const { source, diagnostic } = read;
    if (diagnostic) {
      problems.push([diagnostic]);
      continue;
    }
    const { tree, comments, diagnostics } = parse(source, options.levelFor?.(file) ?? options.level);
    if (diagnostics.length > 0) problems.push(diagnostics);
    files.push({ source, tree, comments });
  }
  return problems.length > 0 ? { diagnostics: problems.flat() } : { documentation: { project, files } };
}
