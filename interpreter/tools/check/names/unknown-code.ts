// Finds the files that run beside code which the model cannot read. Such code may define any name, and reopen any type.
import type { IndexedFile, WrittenRequire } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import type { Engine } from "../../../engine.js";
import { allowancesOf } from "../allowances.js";
import { Excuses } from "./excuses.js";
import { FILE_ERRORS } from "./expected-errors.js";

/** Code that may make a file, or change where one is sought. */
const MAKES_FILES =
  /\bFile\.(?:write|touch|append|open|copy|rename|move|symlink|link)|%File\{|\b(?:CSV\.write|HTTP\.download)|\bDir\.(?:create|temp|current *=)|\bProcess\.(?:run|call|spawn)|\bMYST_PATH\b/;

/** Code that asks whether a file is there. */
const LOOKS_FOR_FILES = /\b(?:File|Dir)\.(?:exists|file|directory|readable)\?/;

const known = new WeakMap<Lookup, ReadonlySet<IndexedFile>>();
const knownMakers = new WeakMap<IndexedFile, boolean>();

function makesFiles(file: IndexedFile): boolean {
  if (!knownMakers.has(file)) knownMakers.set(file, MAKES_FILES.test(file.source.text));
  return knownMakers.get(file) === true;
}

/** True if a `require` that finds nothing now may find its file when it runs, or is expected to fail. */
export function mayBeAbsent({ node }: WrittenRequire, file: IndexedFile, lookup: Lookup): boolean {
  const isProgramCode = ({ level }: IndexedFile): boolean => level === file.level;
  return (
    [...lookup.requires.runningWith([file])].some((other) => isProgramCode(other) && makesFiles(other)) ||
    (LOOKS_FOR_FILES.test(file.source.text) && !file.tree.statements.includes(node)) ||
    new Excuses(file, lookup, FILE_ERRORS).covers(node.start) ||
    allowancesOf(file)("missing-file", node.start)
  );
}

/** A `require` that is blamed explains nothing, unless it is of a dependency, which only has to be fetched. */
export function besideUnknownCode(lookup: Lookup, { loader }: Engine): ReadonlySet<IndexedFile> {
  const { requires, library } = lookup;
  const loadsUnknown = (file: IndexedFile): boolean =>
    file.requires.some((required) => {
      const { request, path } = required;
      if (request === undefined) return true;
      if (path !== undefined) return !requires.files.has(path) && !library.hasLoaded(path);
      return loader.problemWith(request, file.path) !== undefined || mayBeAbsent(required, file, lookup);
    });
  const files = known.get(lookup) ?? requires.runningWith([...requires.besideUnknownCode].filter(loadsUnknown));
  known.set(lookup, files);
  return files;
}
