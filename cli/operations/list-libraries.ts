// What the lock says of a project's libraries.
import { byKey, isCommitLocked, LOCK_FILE, type Lock, readLock, sourceOfLocked } from "../projects/lock.js";
import { MANIFEST_FILE } from "../projects/manifest.js";
import { asksOf, projectNeeds } from "../projects/needs.js";
import type { Project } from "../projects/project.js";
import { fits, type Need } from "../projects/resolver.js";
import { shortCommit, sourceKey } from "../projects/source.js";
import { Failure } from "../support/failure.js";
import { listed } from "../support/text.js";

export interface ListedLibrary {
  name: string;
  version: string | null;
  /** A URL, or a path from the project. */
  source: string;
  commit: string | null;
  /** The names of the project and the libraries that ask for it. */
  neededBy: string[];
}

/** The lock, for a command that only reports, and so cannot mend it. */
export function currentLock(project: Project): Lock {
  const lock: Lock = readLock(project.folder) ?? new Map();
  const isMet = (need: Need): boolean => {
    const locked = lock.get(need.name);
    if (!locked || sourceKey(sourceOfLocked(locked)) !== sourceKey(need.source)) return false;
    return fits({ version: isCommitLocked(locked) ? locked.version : undefined }, need);
  };
  const unmet = projectNeeds(project).flatMap((need) => (isMet(need) ? [] : need.name));
  if (unmet.length === 0) return lock;
  throw new Failure(`${LOCK_FILE} does not yet have ${listed(unmet)} as ${MANIFEST_FILE} asks.`, "Run: mtenv sync");
}

export function listLibraries(project: Project, lock: Lock): ListedLibrary[] {
  const libraries = [...lock].sort(byKey);
  return libraries.map(([name, library]) => ({
    name,
    ...(isCommitLocked(library)
      ? { version: library.version ?? null, source: library.source, commit: library.commit }
      : { version: null, source: library.path, commit: null }),
    neededBy: [
      ...(project.manifest.dependencies.has(name) ? [project.name] : []),
      ...libraries.flatMap(([other, { dependencies }]) => (Object.hasOwn(dependencies, name) ? other : [])),
    ],
  }));
}

/** The tree, as rows of a name, its version, what its parent asks for, and its source. Each subtree is shown once. */
export function treeRows(project: Project, lock: Lock): string[][] {
  const shown = new Set<string>();
  const rowsOf = (asks: Record<string, string>, indent: string): string[][] =>
    Object.entries(asks)
      .sort(byKey)
      .flatMap(([name, ask]) => {
        const library = lock.get(name);
        if (!library) return [];
        const isRepeat = shown.has(name);
        shown.add(name);
        const [version, source] = isCommitLocked(library)
          ? [library.version ?? shortCommit(library.commit), library.source]
          : ["-", library.path];
        const row = [`${indent}${name}`, version, ask, isRepeat ? "(see above)" : source];
        return [row, ...(isRepeat ? [] : rowsOf(library.dependencies, `${indent}  `))];
      });
  return rowsOf(asksOf(project.manifest), "  ");
}
