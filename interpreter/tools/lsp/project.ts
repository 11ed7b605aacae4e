// One folder of code as the service's workspace. It keeps the model in step with the disk and the open documents.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { FileSystemView } from "../../analysis/model/model.js";
import type { Invocation } from "../../command/invocation.js";
import { Engine } from "../../engine.js";
import { orUndefined } from "../../host/errors.js";
import { type Paths, statusIfAny } from "../../host/files.js";
import type { Host } from "../../host/host.js";
import { MANIFEST_FILE, MODULES_FOLDER } from "../../loader/manifest.js";
import { isExplicitPath } from "../../loader/resolve.js";
import type { Source } from "../../syntax/source.js";
import { Checker } from "../check/checker.js";
import { diskView } from "../check/disk-view.js";
import type { Origin, Workspace } from "../service/index.js";
import type { Documents } from "./documents.js";
import { requirableNames } from "./require-paths.js";

/** An editor may be opened on a whole home folder. The search for files stops at these. */
const MOST_FOLDERS = 10_000;
const MOST_BYTES = 10_000_000;
/** A request waits for so much of the first index. */
const MOST_STEPS_AT_ONCE = 300;
const MOST_BYTES_AT_ONCE = 200_000;

export class Project implements Workspace {
  readonly checker: Checker;
  indexing: Workspace["indexing"] = "pending";
  private readonly host: Host;
  private readonly disk: FileSystemView;
  private readonly manifestStamp: string;
  /** By path, the size and time of each file as it was read. */
  private readonly stamps = new Map<string, string | undefined>();
  private readonly origins = new Map<string, Origin>();
  /** Required files that the model has asked for before the first index. They may be the whole project, so they wait. */
  private readonly postponed = new Set<string>();
  private scan: Iterator<void> | undefined = undefined;
  private isStale = false;

  constructor(
    { host, build }: Invocation,
    readonly folder: string,
    private readonly documents: Documents,
  ) {
    this.host = host;
    this.manifestStamp = this.stampOfManifest();
    const engine = new Engine({ ...build, host });
    this.disk = diskView(engine);
    const read: FileSystemView["read"] = (path) => {
      if (this.indexing !== "pending") return this.read(path);
      this.postponed.add(path);
      return undefined;
    };
    const resolve: FileSystemView["resolve"] = (request, from) =>
      this.disk.resolve(request, from) ?? this.unsavedFile(request, from);
    this.checker = new Checker(engine, { ...this.disk, read, resolve });
    this.rescan();
  }

  /** The loader remembers what `myst.json` said, so a project is made anew when that has changed. */
  get isOutdated(): boolean {
    return this.stampOfManifest() !== this.manifestStamp;
  }

  originOf(path: string): Origin {
    const origin = this.origins.get(path) ?? this.findOrigin(path);
    this.origins.set(path, origin);
    return origin;
  }

  requirable(folder: string, from: string): string[] {
    return requirableNames(this.checker.engine, this.folder, folder, from);
  }

  /** Returns an open document's file, once the model has the latest text of every open document that it holds. */
  fileAt(path: string): IndexedFile | undefined {
    const { model } = this.checker;
    for (const other of this.documents.open.keys()) {
      const source = other === path || model.files.has(other) ? this.documents.sourceAt(other) : undefined;
      if (source) model.setFile(source);
    }
    if (!model.files.has(path)) this.load(path);
    return model.files.get(path);
  }

  /** Goes back to what the disk has, for a document that was closed. */
  reload(path: string): void {
    if (this.checker.model.files.has(path)) this.load(path);
    this.isStale = true;
    // Another file may require it, though it was never saved.
    this.rescan();
  }

  /** Starts to look for files that have come, changed or gone. `step` does the work. */
  rescan(): void {
    this.scan = this.scanFolder();
  }

  /** Does a little of the scan. Returns false if there is none left. */
  step(): boolean {
    if (this.loadPostponed()) return true;
    if (this.scan?.next().done) this.scan = undefined;
    return this.scan !== undefined;
  }

  /** For a request that comes before the first index: loads all that is required, and the whole of a small project. */
  catchUp(): void {
    const { files } = this.checker.model;
    while (this.loadPostponed());
    for (let steps = 0; steps < MOST_STEPS_AT_ONCE && this.indexing === "pending"; steps++) {
      if ([...files.values()].reduce((sum, { source }) => sum + source.text.length, 0) > MOST_BYTES_AT_ONCE) return;
      this.step();
    }
  }

  /** True once after the model has changed in some way other than by an edit. */
  takeStaleness(): boolean {
    const { isStale } = this;
    this.isStale = false;
    return isStale;
  }

  private *scanFolder(): Generator<void> {
    const { files, paths } = this.host;
    const { model, view } = this.checker;
    const folders = view.isInLibrary(paths.join(this.folder, MANIFEST_FILE)) ? [] : [this.folder];
    const found = new Set<string>();
    let bytes = 0;
    let visited = 0;
    for (; visited < Math.min(folders.length, MOST_FOLDERS) && bytes < MOST_BYTES; visited++) {
      for (const { name, kind } of orUndefined(() => files.list(folders[visited])) ?? []) {
        if (name.startsWith(".") || name === MODULES_FOLDER || name === "node_modules") continue;
        const path = paths.join(folders[visited], name);
        if (kind === "folder") folders.push(path);
        else if (name.endsWith(".mt") && bytes < MOST_BYTES && !view.isInLibrary(path)) {
          found.add(path);
          this.loadIfChanged(path);
          bytes += model.files.get(path)?.source.text.length ?? 0;
          yield;
        }
      }
      yield;
    }
    for (const path of [...model.files.keys()]) if (!found.has(path)) this.loadIfChanged(path);
    this.isStale ||= this.indexing === "pending";
    this.indexing = visited < folders.length || bytes >= MOST_BYTES ? "partial" : "complete";
    const missingBefore = this.countMissingRequires();
    model.refreshRequires();
    this.isStale ||= this.countMissingRequires() !== missingBefore;
  }

  private countMissingRequires(): number {
    const requires = [...this.checker.model.files.values()].flatMap((file) => file.requires);
    return requires.filter(({ path }) => path === undefined).length;
  }

  private loadIfChanged(path: string): void {
    if (this.stamps.has(path) && this.stamps.get(path) === this.stampOf(path)) return;
    this.load(path);
    this.isStale = true;
  }

  private load(path: string): void {
    const { model } = this.checker;
    const source = this.read(path);
    if (source) model.setFile(source);
    else model.removeFile(path);
  }

  /** Loads one such file. Returns false if there is none. */
  private loadPostponed(): boolean {
    const [path] = this.postponed;
    if (path === undefined) return false;
    this.postponed.delete(path);
    if (!this.checker.model.files.has(path)) this.load(path);
    return true;
  }

  /** The open document that a `require` names, though it is not on the disk yet. */
  private unsavedFile(request: string, from: string): string | undefined {
    const { paths } = this.host;
    const isExplicit = isExplicitPath(request, this.checker.engine.loader.options);
    const path = paths.resolve(isExplicit ? paths.dirname(from) : this.folder, request);
    return this.documents.open.has(path) ? path : undefined;
  }

  private read(path: string): Source | undefined {
    this.stamps.set(path, this.stampOf(path));
    return this.documents.sourceAt(path) ?? this.disk.read(path);
  }

  private stampOf(path: string): string | undefined {
    const status = statusIfAny(this.host.files, path);
    return status && `${status.identity} ${status.size} ${status.modifiedMs}`;
  }

  private stampOfManifest(): string {
    return [MANIFEST_FILE, "myst.lock"].map((name) => this.stampOf(this.host.paths.join(this.folder, name))).join();
  }

  private findOrigin(path: string): Origin {
    const { paths } = this.host;
    const { engine, view } = this.checker;
    if (view.isInLibrary(path)) return "outside";
    if (engine.loader.projects.dependencyOf(path, paths.join(this.folder, MANIFEST_FILE))) return "dependency";
    return isInside(paths, this.folder, path) && !path.split(/[\\/]/).includes(MODULES_FOLDER) ? "own" : "outside";
  }
}

export function isInside(paths: Paths, folder: string, path: string): boolean {
  const relative = paths.relative(folder, path);
  return !/^\.\.([\\/]|$)/.test(relative) && !paths.isAbsolute(relative);
}
