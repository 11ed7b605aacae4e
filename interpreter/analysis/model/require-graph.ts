// Which files may run in one program, going by their `require`s.
import type { BuiltInLibrary } from "./built-ins.js";
import { TOP_LEVEL } from "./definition.js";
import type { IndexedFile } from "./indexed-file.js";

type Edges = Map<IndexedFile, IndexedFile[]>;

function reachable(start: Iterable<IndexedFile>, edges: Edges): Set<IndexedFile> {
  const found = new Set(start);
  for (const file of found) for (const next of edges.get(file) ?? []) found.add(next);
  return found;
}

export class RequireGraph {
  /** The files with syntax errors, which may define more than their trees show. */
  readonly broken: readonly IndexedFile[];
  /** The files that are required in the body of a type or module, and so define into that. */
  readonly displaced: ReadonlySet<IndexedFile>;
  /** The paths of the containers whose bodies require a file. */
  readonly hosts = new Set<string>();
  /** The files that may run beside code which the model lacks, because of a `require` that is computed or finds nothing. */
  readonly besideUnknownCode: ReadonlySet<IndexedFile>;
  private readonly required: Edges = new Map();
  private readonly requirers: Edges = new Map();

  constructor(
    readonly files: ReadonlyMap<string, IndexedFile>,
    library: BuiltInLibrary,
  ) {
    const displaced: IndexedFile[] = [];
    const loadingUnknown: IndexedFile[] = [];
    for (const file of files.values()) {
      for (const { path, owner } of file.requires) {
        const target = path === undefined ? undefined : files.get(path);
        if (owner !== TOP_LEVEL) this.hosts.add(owner);
        if (target) this.link(file, target);
        else if (path === undefined || !library.hasLoaded(path)) loadingUnknown.push(file);
        if (target && owner !== TOP_LEVEL) displaced.push(target);
      }
    }
    this.broken = [...files.values()].filter(({ errors }) => errors.length > 0);
    this.displaced = reachable(displaced, this.required);
    this.besideUnknownCode = this.runningWith(loadingUnknown);
  }

  /** The files of every program that has one of these. */
  runningWith(files: Iterable<IndexedFile>): Set<IndexedFile> {
    return reachable(reachable(files, this.requirers), this.required);
  }

  private link(from: IndexedFile, to: IndexedFile): void {
    if (!this.required.get(from)?.push(to)) this.required.set(from, [to]);
    if (!this.requirers.get(to)?.push(from)) this.requirers.set(to, [from]);
  }
}
