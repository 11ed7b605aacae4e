// myst_modules/: the fetched libraries of one project, among any folders that the user put there.
import { mkdirSync, readFileSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { replaceFile } from "../home/files.js";
import { discard, move, TRASH } from "../home/moves.js";
import { isAbandoned, ownedName } from "../home/owner.js";
import { isFile, isLink, pathsIn } from "../support/disk.js";
import { attempt, Failure } from "../support/failure.js";
import { withCleanup } from "../support/signals.js";
import { isRecord, parseJsonObject } from "../support/text.js";
import { isCommitLocked, type Lock, type LockedCommit, sortedJson } from "./lock.js";
import { modulePath } from "./needs.js";
import { MODULES_FOLDER } from "./project.js";
import { isLibraryName } from "./source.js";
import { checksumOf, readTree, type Tree, writeTree } from "./tree.js";

export const RECORD_FILE = ".mtenv.json";
const RECORD_FORMAT = 1;

/** What was fetched into one folder. While it is being replaced, it may still have the files that `replaces` sums. */
interface Fetched {
  commit: string;
  sha256: string;
  replaces?: string;
}

/** The folders to fill, and those to delete. */
export interface ModuleChanges {
  incoming: string[];
  outgoing: string[];
}

function readRecord(file: string): Map<string, Fetched> {
  const bytes = attempt(() => readFileSync(file));
  const { format, libraries } = (bytes && parseJsonObject(bytes)) ?? {};
  if (typeof format === "number" && format > RECORD_FORMAT)
    throw new Failure(`${file} was written by a newer mtenv.`, `Install that, or delete ${MODULES_FOLDER}.`);
  const isFetched = (entry: [string, unknown]): entry is [string, Fetched] =>
    isLibraryName(entry[0]) && isRecord(entry[1]) && typeof entry[1].sha256 === "string";
  return new Map(Object.entries(isRecord(libraries) ? libraries : {}).filter(isFetched));
}

const fetchedIn = (lock: Lock): [string, LockedCommit][] =>
  [...lock].filter((entry): entry is [string, LockedCommit] => isCommitLocked(entry[1]));

export class Modules {
  private readonly folder: string;
  private readonly recordFile: string;
  private record: Map<string, Fetched>;
  private readonly found = new Map<string, { tree: Tree; sha256: string } | undefined>();

  constructor(project: string) {
    this.folder = join(project, MODULES_FOLDER);
    this.recordFile = join(this.folder, RECORD_FILE);
    this.record = readRecord(this.recordFile);
  }

  /** The files of a locked library, if they are here and unedited. */
  intactTree(name: string, { commit, sha256 }: LockedCommit): Tree | undefined {
    const recorded = this.record.get(name);
    // With another commit than the recorded one, only the repository can tell that the lock's sha256 is still right.
    if (recorded && recorded.commit !== commit) return undefined;
    const found = this.look(name);
    return found?.sha256 === sha256 ? found.tree : undefined;
  }

  /** Finds what must change for the folders to match a lock. Fails if that would lose something of the user's. */
  plan(lock: Lock, earlierLock: Lock | undefined, force: boolean): ModuleChanges {
    const incoming = fetchedIn(lock).flatMap(([name, { sha256 }]) => (this.holds(name, sha256) ? [] : name));
    // Another sync may have run while this one fetched.
    this.record = readRecord(this.recordFile);
    // A fetched folder that is now named by a `path` has become the user's.
    const isUsedInPlace = (name: string): boolean =>
      [...lock.values()].some((library) => !isCommitLocked(library) && library.path === modulePath(name));
    const outgoing = [...this.record.keys()].filter((name) => !isCommitLocked(lock.get(name)) && !isUsedInPlace(name));
    for (const name of [...incoming, ...outgoing]) {
      const place = join(this.folder, name);
      const [recorded, earlier] = [this.record.get(name), earlierLock?.get(name)];
      const known = [recorded?.sha256, recorded?.replaces, isCommitLocked(earlier) && earlier.sha256];
      if (!this.isOccupied(name) || known.includes(this.look(name)?.sha256 ?? "")) continue;
      if (recorded === undefined) {
        throw new Failure(
          `${place} was not fetched by mtenv, and the dependency ${name} needs its place.`,
          "Move it away, then try again. To use it as it is, give its folder to `mtenv deps add`.",
        );
      }
      if (force) continue;
      throw new Failure(
        `${place} has been edited since it was fetched.`,
        "To lose the edits, run this again with --force. To keep them, move the folder out and give it to `mtenv deps add`.",
      );
    }
    return { incoming, outgoing };
  }

  /**
   * Carries out a plan. `save` runs once every library is staged, so a failure before that changes nothing. From then
   * on, the record accounts for both the old and the new files of each folder, wherever a kill may come.
   */
  async apply(lock: Lock, { outgoing }: ModuleChanges, trees: Map<string, Tree>, save: () => void): Promise<void> {
    for (const left of pathsIn(this.folder).filter(isAbandoned)) attempt(() => discard(left));
    const stage = join(this.folder, ownedName(TRASH));
    const wanted = new Map(
      fetchedIn(lock).map(([name, { commit, sha256 }]): [string, Fetched] => [name, { commit, sha256 }]),
    );
    const clearUp = (): void => {
      attempt(() => discard(stage));
      // This succeeds only if it is empty.
      if (trees.size > 0) attempt(() => rmdirSync(this.folder));
    };
    await withCleanup(clearUp, async () => {
      const interim = new Map(this.record);
      for (const [name, tree] of trees) {
        writeTree(tree, join(stage, name), name);
        interim.set(name, { ...(wanted.get(name) as Fetched), replaces: this.look(name)?.sha256 });
      }
      save();
      this.writeRecord(interim);
      for (const name of outgoing) discard(join(this.folder, name));
      for (const name of trees.keys()) this.swapIn(stage, name, (wanted.get(name) as Fetched).sha256);
      this.writeRecord(wanted);
    });
  }

  /** Another sync of the same lock may get there first, which is as good. */
  private swapIn(stage: string, name: string, sha256: string): void {
    const place = join(this.folder, name);
    if (this.holds(name, sha256)) return;
    if (this.isOccupied(name)) discard(place);
    if (move(join(stage, name), place) === "moved" || this.holds(name, sha256)) return;
    throw new Failure(`Another command changed ${place} meanwhile.`, "Run `mtenv sync` again.");
  }

  /** Whether the folder has these files. If it did not at the last look, this looks again. */
  private holds(name: string, sha256: string): boolean {
    if (this.found.get(name)?.sha256 !== sha256) this.found.delete(name);
    return this.look(name)?.sha256 === sha256;
  }

  /** A folder counts as of the last look, so that one which another sync has just moved in is not taken for a user's. */
  private isOccupied(name: string): boolean {
    const place = join(this.folder, name);
    return this.look(name) !== undefined || isLink(place) || isFile(place);
  }

  private writeRecord(record: Map<string, Fetched>): void {
    const textOf = (libraries: Map<string, Fetched>): string =>
      sortedJson({ format: RECORD_FORMAT, libraries: Object.fromEntries(libraries) });
    if (textOf(record) === textOf(this.record)) return;
    mkdirSync(this.folder, { recursive: true });
    replaceFile(this.recordFile, textOf(record));
    this.record = record;
  }

  private look(name: string): { tree: Tree; sha256: string } | undefined {
    if (!this.found.has(name)) {
      const tree = readTree(join(this.folder, name));
      this.found.set(name, tree && { tree, sha256: checksumOf(tree) });
    }
    return this.found.get(name);
  }
}
