// The file system, as the interpreter sees it. A path is text that may hold stray bytes (see utf8.ts).
import { orUndefined } from "./errors.js";

export type FileKind = "file" | "folder" | "link" | "other";

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  readonly modifiedMs: number;
  /** Two statuses have the same identity exactly when they are of the same file. */
  readonly identity: string;
}

export interface FolderEntry {
  readonly name: string;
  /** A link is not followed. */
  readonly kind: FileKind;
}

/** Writes text to an open file. No method throws the system's errors: they are kept for `takeFailure`. */
export interface FileWriter {
  /** Where the next text goes, or undefined for the descriptor's own position. Read or set it only after a flush. */
  position: number | undefined;
  /** The text may hold strays. It may wait in a buffer, but arrives within a second whatever the program does. */
  write(text: string): void;
  writeBytes(bytes: Uint8Array): void;
  flush(): void;
  takeFailure(): Error | undefined;
}

export interface OpenFile {
  /** The number that the file had when it was opened. */
  readonly descriptor: number;
  readonly isTerminal: boolean;
  status(): FileStatus;
  /** Returns up to `limit` bytes, and none at the end. Without a position, it reads from the descriptor's own. */
  read(limit: number, position?: number): Uint8Array;
  /** Returns all the bytes from the descriptor's position on. */
  readAll(): Uint8Array;
  write(bytes: Uint8Array): void;
  writer(mayBuffer: boolean): FileWriter;
  close(): void;
}

export interface AtomicWriteOptions {
  /** A slow write passes this, to hold its draft: a task's host removes such a folder even if the task is cancelled. */
  readonly createFolder?: Files["createUniqueFolder"];
  /** The file is made anew with these, and keeps nothing of one that it replaces. */
  readonly permissions?: number;
}

export interface Files {
  /** `mode` is `r`, `w` or `a`, perhaps with a `+`. `permissions` are those of a file that has to be created. */
  open(path: string, mode: string, permissions?: number): OpenFile;
  /** Opens or creates a file for one `write`, which replaces its content. If there is no room, the old content stays. */
  openToReplace(path: string): OpenFile;
  /** Creates or replaces a file, so that no reader and no crash ever finds a part of the content. */
  writeAtomically(path: string, pieces: Iterable<Uint8Array>, options?: AtomicWriteOptions): void;
  /** Delivers all that waits in any FileWriter. */
  flushWriters(): void;
  /** Wraps a descriptor that is open already. */
  inherit(descriptor: number): OpenFile;
  read(path: string): Uint8Array;
  /** Follows a link. */
  status(path: string): FileStatus;
  /** Does not follow a link. */
  linkStatus(path: string): FileStatus;
  /** When the file last changed, in nanoseconds since the Unix epoch. */
  modifiedAt(path: string): bigint;
  /** Throws unless this process has that access. */
  checkAccess(path: string, access: "read" | "write" | "execute"): void;
  list(folder: string): FolderEntry[];
  realPath(path: string): string;

  /** Also creates the parents. Returns the outermost folder that was missing, if one was. */
  createFolder(path: string, permissions?: number): string | undefined;
  /** Creates a private folder whose path is `prefix` and a few random letters, and returns that path. */
  createUniqueFolder(prefix: string): string;
  createLink(target: string, link: string): void;
  /** If there is no room, or the source cannot be read, the destination stays as it was. */
  copy(from: string, to: string): void;
  rename(from: string, to: string): void;
  setPermissions(path: string, permissions: number): void;
  /** Sets a file's times to now. */
  touch(path: string): void;
  removeFile(path: string): void;
  removeEmptyFolder(path: string): void;
  /** Removes a folder with all that it holds. A link is removed, never followed. */
  removeTree(path: string, options?: { readonly mayBeMissing: boolean }): void;

  workingFolder(): string;
  homeFolder(): string;
  temporaryFolder(): string;
}

export type PathStyle = "unix" | "windows";

/**
 * The platform's rules for the text of paths. Every path that they give has `/` for its separator. Only `resolve` and
 * `relative` look at the working folder.
 */
export interface Paths {
  readonly style: PathStyle;
  /** What stands between the folders of a list such as MYST_PATH. */
  readonly listSeparator: string;
  /** Returns the path with `/` in place of any other separator. */
  withSlashes(path: string): string;
  /** Returns the drive or share that a path with slashes starts with, such as "C:" or "//server/share", or else "". */
  driveOf(path: string): string;
  /** Says why no file may have this name, if none may. */
  faultOfName(name: string): string | undefined;
  basename(path: string): string;
  dirname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
}

/** Returns the status of what a path leads to, or undefined if there is nothing, or it cannot be reached. */
export const statusIfAny = (files: Files, path: string): FileStatus | undefined =>
  orUndefined(() => files.status(path));

export const exists = (files: Files, path: string): boolean => statusIfAny(files, path) !== undefined;

export const isFolder = (files: Files, path: string): boolean => statusIfAny(files, path)?.kind === "folder";

/** Closes the file once the work is done. */
export function withFile<T>(file: OpenFile, work: (file: OpenFile) => T): T {
  try {
    return work(file);
  } finally {
    file.close();
  }
}

export function writeFile(files: Files, path: string, bytes: Uint8Array, permissions?: number): void {
  withFile(files.open(path, "w", permissions), (file) => file.write(bytes));
}
