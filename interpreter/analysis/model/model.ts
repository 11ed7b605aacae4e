// The names of a set of files and of the library. It does no I/O, and takes changes one file at a time.
import { type Level, libraryLevelOf } from "../../releases.js";
import type { Source } from "../../syntax/source.js";
import type { BuiltInLibrary } from "./built-ins.js";
import { DefinitionIndex } from "./definition-index.js";
import { indexFile } from "./index-file.js";
import type { IndexedFile } from "./indexed-file.js";
import { Lookup } from "./lookup.js";
import { RequireGraph } from "./require-graph.js";

/** How the model comes by the files that others require. */
export interface FileSystemView {
  /** The absolute path of the file that a `require` in the file `from` names, if there is one. */
  resolve(request: string, from: string): string | undefined;
  read(path: string): Source | undefined;
  isInLibrary(path: string): boolean;
}

export class Model {
  readonly files = new Map<string, IndexedFile>();
  readonly index = new DefinitionIndex();
  private knownLookup: Lookup | undefined = undefined;

  constructor(
    readonly level: Level,
    readonly library: BuiltInLibrary,
    private readonly view: FileSystemView,
  ) {}

  /** Answers for the files as they are now. Take it anew after each change. */
  get lookup(): Lookup {
    this.knownLookup ??= new Lookup(this.level, this.library, this.index, new RequireGraph(this.files, this.library));
    return this.knownLookup;
  }

  /** Adds a file or replaces its text. The files that it requires are added too, unless they are here. */
  setFile(source: Source): IndexedFile {
    const known = this.files.get(source.path);
    if (known?.source.text === source.text) return known;
    const file = this.replace(source);
    this.followRequires([file]);
    return file;
  }

  /** Call `refreshRequires` afterwards, if another file may require it. */
  removeFile(path: string): void {
    const file = this.files.get(path);
    if (file) this.index.remove(file);
    this.files.delete(path);
    this.knownLookup = undefined;
  }

  /** Resolves every `require` again, for when files have been made, moved or deleted. */
  refreshRequires(): void {
    this.knownLookup = undefined;
    this.followRequires([...this.files.values()]);
  }

  private replace(source: Source): IndexedFile {
    const { level, view } = this;
    const file = indexFile(source, view.isInLibrary(source.path) ? libraryLevelOf(level.version) : level);
    this.removeFile(source.path);
    this.files.set(source.path, file);
    this.index.add(file);
    return file;
  }

  private followRequires(pending: IndexedFile[]): void {
    for (let file = pending.pop(); file; file = pending.pop()) {
      for (const required of file.requires) {
        const path = required.request === undefined ? undefined : this.view.resolve(required.request, file.path);
        required.path = path;
        if (path === undefined || this.files.has(path) || this.library.hasLoaded(path)) continue;
        const source = this.view.read(path);
        if (source) pending.push(this.replace(source));
      }
    }
  }
}
