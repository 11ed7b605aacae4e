// The state of one server: its documents and projects, and the work that is done between requests.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { Invocation } from "../../command/invocation.js";
import type { EditorLink } from "../../host/editor-link.js";
import { orUndefined } from "../../host/errors.js";
import type { Report } from "../check/check-file.js";
import { projectFolderOf } from "../check/disk-view.js";
import { diagnose, type FileEdits } from "../service/index.js";
import { abilitiesOf, type ClientAbilities } from "./client-abilities.js";
import { toDiagnostic } from "./conversions.js";
import { Documents } from "./documents.js";
import { isInside, Project } from "./project.js";

/** How long the work between requests goes on before it lets a request in. */
const SLICE_SECONDS = 0.01;
/** An edit may change the warnings of other open files. Those wait for a pause in the typing. */
const PAUSE_MILLISECONDS = 300;

export interface Located {
  readonly project: Project;
  readonly file: IndexedFile;
}

export class Session {
  readonly documents: Documents;
  /** The folders that the editor has open. */
  roots: string[] = [];
  client: ClientAbilities = abilitiesOf(undefined);
  /** By path, the last diagnostics of each open document. */
  readonly published = new Map<string, readonly Report[]>();
  private readonly projects = new Map<string, Project>();
  /** The open documents whose diagnostics are due. */
  private readonly due = new Set<string>();
  private isWorkPlanned = false;
  private editCount = 0;

  constructor(
    private readonly invocation: Invocation,
    private readonly link: EditorLink,
  ) {
    const { host, build } = invocation;
    this.documents = new Documents(host.paths, host.paths.join(build.directory, "unsaved"));
  }

  locate(uri: string): Located | undefined {
    const path = this.documents.pathOf(uri);
    const project = this.projectAt(this.folderOf(path));
    const file = project.fileAt(path);
    return file && { project, file };
  }

  /** Returns the projects of the editor's folders and open documents. */
  allProjects(): Project[] {
    const folders = [...this.roots, ...[...this.documents.open.keys()].map((path) => this.folderOf(path))];
    return [...new Set(folders)].map((folder) => this.projectAt(folder));
  }

  /** Brings a project up to date at once, for a request whose answer must be whole. */
  completeIndex(project: Project): void {
    project.rescan();
    while (project.step());
    this.planWork();
  }

  /** Keeps one name for each file, preferring an open one. An editor would edit a file again through a link to it. */
  withoutLinks(edited: readonly FileEdits[]): FileEdits[] {
    const byRealPath = new Map<string, FileEdits>();
    for (const file of edited) {
      const { path } = file.source;
      const realPath = orUndefined(() => this.invocation.host.files.realPath(path)) ?? path;
      if (!byRealPath.has(realPath) || this.documents.open.has(path)) byRealPath.set(realPath, file);
    }
    return [...byRealPath.values()];
  }

  /** The text may differ from the disk's, and so counts as an edit. */
  noteOpened(path: string): void {
    this.noteEdited(path);
    this.noteDiskChanged();
  }

  noteEdited(path: string): void {
    this.due.add(path);
    this.planWork();
    const editCount = ++this.editCount;
    this.link.later(PAUSE_MILLISECONDS, () => {
      if (editCount === this.editCount) this.recheckOpenDocuments(path);
    });
  }

  noteClosed(path: string): void {
    const uri = this.documents.uriOf(path);
    this.documents.open.delete(path);
    this.due.delete(path);
    this.published.delete(path);
    void this.link.connection.sendDiagnostics({ uri, diagnostics: [] });
    const open = [...this.documents.open.keys()].map((other) => this.folderOf(other));
    for (const [folder, project] of this.projects) {
      if (open.includes(folder) || this.roots.includes(folder)) project.reload(path);
      else this.projects.delete(folder);
    }
    this.planWork();
  }

  /** Not every editor tells of changes on the disk, so opening or saving a document counts as one too. */
  noteDiskChanged(): void {
    for (const [folder, project] of this.projects) {
      if (!project.isOutdated) project.rescan();
      else {
        this.projects.delete(folder);
        this.recheckOpenDocuments();
      }
    }
    this.planWork();
  }

  /** A file belongs to its project, or else to the outermost open folder around it, or else to its own folder. */
  private folderOf(path: string): string {
    const { host, build } = this.invocation;
    const { paths } = host;
    // Documents without a file have nothing to do with each other.
    if (isInside(paths, this.documents.scratchFolder, path)) return path;
    if (isInside(paths, build.library.directory, path)) return paths.resolve(build.library.directory);
    const around = this.roots.filter((root) => isInside(paths, root, path));
    return (
      projectFolderOf(host, path) ?? around.sort((one, other) => one.length - other.length)[0] ?? paths.dirname(path)
    );
  }

  private projectAt(folder: string): Project {
    const known = this.projects.get(folder);
    if (known) return known;
    const project = new Project(this.invocation, folder, this.documents);
    this.projects.set(folder, project);
    this.planWork();
    return project;
  }

  private recheckOpenDocuments(except?: string): void {
    for (const path of this.documents.open.keys()) if (path !== except) this.due.add(path);
    this.planWork();
  }

  private planWork(): void {
    if (this.isWorkPlanned) return;
    this.isWorkPlanned = true;
    this.link.later(0, () => {
      this.isWorkPlanned = false;
      try {
        if (this.work()) this.planWork();
      } catch (error) {
        this.link.connection.console.error(`Internal error in Myst: ${(error as Error).stack ?? error}`);
        this.planWork();
      }
    });
  }

  /** Publishes the diagnostics of one document, or else goes on with the index. Returns true if there may be more to do. */
  private work(): boolean {
    const [path] = this.due;
    if (path !== undefined) {
      this.due.delete(path);
      this.publish(path);
      return true;
    }
    const { clock } = this.invocation.host;
    const deadline = clock.monotonicSeconds() + SLICE_SECONDS;
    for (const project of this.projects.values()) {
      while (project.step()) if (clock.monotonicSeconds() > deadline) return true;
      if (project.takeStaleness()) this.recheckOpenDocuments();
    }
    return false;
  }

  private publish(path: string): void {
    const document = this.documents.open.get(path);
    const located = document && this.locate(document.uri);
    if (!located) return;
    const reports = diagnose(located.project, located.file, this.published.get(path));
    this.published.set(path, reports);
    const diagnostics = reports.map((report) => toDiagnostic(this.documents, report));
    void this.link.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }
}
