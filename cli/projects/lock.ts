// myst.lock: the exact libraries of a project. It is a stored format, so a change needs a new LOCK_FORMAT.
import { join } from "node:path";
import validVersion from "semver/functions/valid.js";
import { isPresent } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { excerpt, isRecord } from "../support/text.js";
import { JsonFile, type JsonNode, readJsonText } from "./json-file.js";
import { isLibraryName, isRef, type LibrarySource, problemWithUrl } from "./source.js";

export const LOCK_FILE = "myst.lock";
const LOCK_FORMAT = 1;

export const RESTORE_LOCK = `Restore ${LOCK_FILE} from git, or delete it and run \`mtenv sync\`, which chooses the versions afresh.`;

/** What a library asks of each of its dependencies: a range, a ref or a path. */
type Asks = Record<string, string>;

export interface LockedCommit {
  /** The URL, without credentials. */
  source: string;
  /** It has either a `version` or a `ref`. */
  version?: string;
  ref?: string;
  commit: string;
  sha256: string;
  dependencies: Asks;
}

export interface LockedFolder {
  /** Relative to the project. */
  path: string;
  dependencies: Asks;
}

export type LockedLibrary = LockedCommit | LockedFolder;
export type Lock = Map<string, LockedLibrary>;

export function isCommitLocked(library: LockedLibrary | undefined): library is LockedCommit {
  return library !== undefined && "commit" in library;
}

export function sourceOfLocked(library: LockedLibrary): LibrarySource {
  return isCommitLocked(library)
    ? { kind: "git", url: library.source, ref: library.ref }
    : { kind: "folder", path: library.path };
}

function parseLibrary(file: JsonFile, name: string, node: JsonNode): LockedLibrary {
  if (!isLibraryName(name)) throw file.mistake(node.parent ?? node, `${excerpt(name)} cannot be a library's name`);
  const fields = file.entries(node, name);
  const asked = file.entries(fields.get("dependencies"), "`dependencies`");
  const dependencies = Object.fromEntries([...asked.keys()].map((key) => [key, file.textAt(asked, key) as string]));
  const path = file.textAt(fields, "path");
  if (path !== undefined) return { path, dependencies };
  const hexAt = (key: string, digits: number): string | undefined =>
    file.textAt(
      fields,
      key,
      (text) => !(text.length === digits && /^[0-9a-f]+$/.test(text)) && `is not ${digits} hex digits`,
    );
  const source = file.textAt(fields, "source", problemWithUrl);
  const version = file.textAt(fields, "version", (text) => validVersion(text) === null && "is not a version");
  const ref = file.textAt(fields, "ref", (text) => !isRef(text) && "is not a branch, a tag or a commit");
  const [commit, sha256] = [hexAt("commit", 40), hexAt("sha256", 64)];
  if (source && commit && sha256 && (version === undefined) !== (ref === undefined))
    return { source, version, ref, commit, sha256, dependencies };
  throw file.mistake(
    node,
    `${name} needs a \`source\`, a \`commit\`, a \`sha256\`, and a \`version\` or else a \`ref\``,
  );
}

export function readLock(folder: string): Lock | undefined {
  const path = join(folder, LOCK_FILE);
  if (!isPresent(path)) return undefined;
  const file = new JsonFile(path, readJsonText(path), RESTORE_LOCK);
  const fields = file.entries(file.root, LOCK_FILE);
  const format = fields.get("format");
  if (format?.type === "number" && format.value > LOCK_FORMAT) {
    throw new Failure(
      `${path} is in format ${format.value}, and this mtenv knows only format ${LOCK_FORMAT}.`,
      "Install a newer mtenv.",
    );
  }
  if (format?.value !== LOCK_FORMAT) throw file.mistake(format ?? file.root, `\`format\` must be ${LOCK_FORMAT}`);
  const libraries = [...file.entries(fields.get("libraries"), "`libraries`")];
  return new Map(libraries.map(([name, node]) => [name, parseLibrary(file, name, node)]));
}

/** Orders by code unit, which no locale changes. */
export function byKey([one]: [string, unknown], [other]: [string, unknown]): number {
  return one < other ? -1 : Number(one > other);
}

export function sortedJson(value: unknown): string {
  const sorted = (_key: string, inner: unknown): unknown =>
    isRecord(inner) ? Object.fromEntries(Object.entries(inner).sort(byKey)) : inner;
  return `${JSON.stringify(value, sorted, 2)}\n`;
}

export function lockText(lock: Lock): string {
  return sortedJson({ format: LOCK_FORMAT, libraries: Object.fromEntries(lock) });
}
