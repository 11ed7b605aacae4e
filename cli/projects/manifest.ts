// myst.json: what a project or a library says of itself.

import { join, parse, posix } from "node:path";
import validRange from "semver/ranges/valid.js";
import { isFile } from "../support/disk.js";
import { withSlashes } from "../support/platform.js";
import { excerpt } from "../support/text.js";
import { JsonFile, type JsonNode, readJsonText } from "./json-file.js";
import { isLibraryName, isRef, NAME_RULE, problemWithUrl } from "./source.js";

export const MANIFEST_FILE = "myst.json";
export const DEFAULT_MAIN = "main.mt";

/** One dependency, as it is written. */
export type Entry = { git: string; version?: string; ref?: string } | { path: string };

export interface Manifest {
  name?: string;
  /** The range of releases that the code runs on. */
  myst?: string;
  main?: string;
  dependencies: Map<string, Entry>;
}

export const EMPTY_MANIFEST: Manifest = { dependencies: new Map() };

const ENTRY_FORMS = 'Write {"git": URL, "version": RANGE}, {"git": URL, "ref": REF} or {"path": FOLDER}.';

export function isRange(text: string): boolean {
  return text.trim() !== "" && validRange(text) !== null;
}

export function leavesFolder(path: string): boolean {
  return parse(path).root !== "" || `${posix.normalize(withSlashes(path))}/`.startsWith("../");
}

const problemWithRange = (text: string): string | false => !isRange(text) && "is not a range, such as ^1.2 or >=0.8.0";

function parseEntry(file: JsonFile, name: string, node: JsonNode): Entry {
  if (!isLibraryName(name))
    throw file.mistake(node.parent ?? node, `${excerpt(name)} cannot be a dependency's name`, NAME_RULE);
  if (node.type !== "object") throw file.mistake(node, `the dependency ${name} must be an object`, ENTRY_FORMS);
  const fields = file.entries(node, name);
  const git = file.textAt(fields, "git", problemWithUrl);
  const path = file.textAt(fields, "path", (text) => !/^\P{Cc}+$/u.test(text) && "names no folder");
  const version = file.textAt(fields, "version", problemWithRange);
  const ref = file.textAt(fields, "ref", (text) => !isRef(text) && "is not a branch, a tag or a commit");
  const [one, other] = ["path", path === undefined ? "" : "git", "version", "ref"].filter((key) => fields.has(key));
  if (other) throw file.mistake(node, `the dependency ${name} has both \`${one}\` and \`${other}\``, ENTRY_FORMS);
  if (path !== undefined) return { path };
  if (git !== undefined) return { git, version, ref };
  throw file.mistake(node, `the dependency ${name} has neither \`git\` nor \`path\``, ENTRY_FORMS);
}

export function openManifest(label: string, text: string, hint = "Mend the file, then try again."): JsonFile {
  return new JsonFile(label, text, hint);
}

export function parseManifest(file: JsonFile): Manifest {
  const fields = file.entries(file.root, MANIFEST_FILE);
  const entries = [...file.entries(fields.get("dependencies"), "`dependencies`")];
  return {
    name: file.textAt(fields, "name", (text) => !isLibraryName(text) && "does not match [a-z][a-z0-9_-]*"),
    myst: file.textAt(fields, "myst", problemWithRange),
    main: file.textAt(
      fields,
      "main",
      (text) => (text === "" || leavesFolder(text)) && "is not a file inside the project",
    ),
    dependencies: new Map(entries.map(([name, node]) => [name, parseEntry(file, name, node)])),
  };
}

export function manifestTextIn(folder: string): string | undefined {
  const path = join(folder, MANIFEST_FILE);
  return isFile(path) ? readJsonText(path) : undefined;
}

/** A library needs no myst.json. */
export function manifestIn(folder: string): Manifest {
  const text = manifestTextIn(folder);
  return text === undefined ? EMPTY_MANIFEST : parseManifest(openManifest(join(folder, MANIFEST_FILE), text));
}
