// The file system of one run. It starts with three empty folders, and goes when the run ends.
import { concatBytes, NO_BYTES } from "../../interpreter/host/bytes.js";
import { codeOf } from "../../interpreter/host/errors.js";
import {
  type AtomicWriteOptions,
  type FileStatus,
  type Files,
  type FolderEntry,
  type OpenFile,
  statusIfAny,
} from "../../interpreter/host/files.js";
import { WORKING_FOLDER } from "../common/program.js";
import { fail } from "./errors.js";
import { FileNode, FolderNode, LinkNode, type Location, locate, statusOf, type TreeNode } from "./file-tree.js";
import { OpenMemoryFile } from "./open-file.js";
import { PATHS } from "./paths.js";

export const HOME_FOLDER = "/home";
const TEMPORARY_FOLDER = "/tmp";

/** The three before it are the standard streams. */
const FIRST_DESCRIPTOR = 3;

const OWNER_BITS = { read: 0o400, write: 0o200, execute: 0o100 };

export class MemoryFiles implements Files {
  private readonly root = new FolderNode();
  private readonly opened = new Map<number, OpenFile>();
  private uniqueFolders = 0;

  constructor() {
    for (const folder of [WORKING_FOLDER, HOME_FOLDER, TEMPORARY_FOLDER]) this.createFolder(folder);
  }

  open(path: string, mode: string, permissions?: number): OpenFile {
    if (mode === "r") return this.openNode(this.target(path), mode);
    if (mode === "r+") this.target(path);
    const file = this.fileToWrite(path, permissions);
    if (mode.startsWith("w")) file.replace(NO_BYTES);
    return this.openNode(file, mode);
  }

  openToReplace(path: string): OpenFile {
    return this.openNode(this.fileToWrite(path), "replace");
  }

  writeAtomically(path: string, pieces: Iterable<Uint8Array>, { permissions }: AtomicWriteOptions = {}): void {
    // The file is a new one, so that whoever has the old one open still reads the old content.
    const file = new FileNode();
    file.replace(concatBytes([...pieces]));
    const { folder, name, node: replaced } = locate(this.root, path, true);
    if (replaced?.kind === "folder") fail("EISDIR");
    file.permissions = permissions ?? replaced?.permissions ?? file.permissions;
    folder.entries.set(name, file);
  }

  flushWriters(): void {}

  inherit(descriptor: number): OpenFile {
    return this.opened.get(descriptor) ?? new OpenMemoryFile(descriptor, undefined, "r");
  }

  read(path: string): Uint8Array {
    const node = this.target(path);
    return node.kind === "file" ? node.read(0, node.size) : fail("EISDIR");
  }

  status(path: string): FileStatus {
    return statusOf(this.target(path));
  }

  linkStatus(path: string): FileStatus {
    return statusOf(this.entry(path).node);
  }

  modifiedAt(path: string): bigint {
    return BigInt(this.target(path).modifiedMs) * 1_000_000n;
  }

  checkAccess(path: string, access: keyof typeof OWNER_BITS): void {
    if ((this.target(path).permissions & OWNER_BITS[access]) === 0) fail("EACCES");
  }

  list(folder: string): FolderEntry[] {
    const node = this.target(folder);
    if (node.kind !== "folder") fail("ENOTDIR");
    return Array.from(node.entries, ([name, { kind }]) => ({ name, kind }));
  }

  realPath(path: string): string {
    const location = locate(this.root, path, true);
    return location.node ? location.path : fail("ENOENT");
  }

  createFolder(path: string): string | undefined {
    if (statusIfAny(this, path)?.kind === "folder") return undefined;
    if (path === "") fail("ENOENT");
    const parent = PATHS.dirname(path);
    const outermost = statusIfAny(this, parent) ? undefined : this.createFolder(parent);
    // A path such as "new/.." has come to exist with its parent.
    if (statusIfAny(this, path)?.kind !== "folder") this.add(path.replace(/\/+$/, ""), new FolderNode());
    return outermost ?? PATHS.resolve(path);
  }

  createUniqueFolder(prefix: string): string {
    const path = prefix + String(++this.uniqueFolders).padStart(6, "0");
    this.add(path, new FolderNode());
    return path;
  }

  createLink(target: string, link: string): void {
    this.add(link, new LinkNode(target));
  }

  copy(from: string, to: string): void {
    const bytes = this.read(from);
    this.fileToWrite(to, this.target(from).permissions).replace(bytes);
  }

  rename(from: string, to: string): void {
    const source = this.entry(from);
    const { folder, name, node: replaced, path } = locate(this.root, to, false);
    if (replaced === source.node) return;
    const isFolder = source.node.kind === "folder";
    if (source.node === this.root || path.startsWith(`${source.path}/`)) fail("EINVAL");
    if (replaced && isFolder !== (replaced.kind === "folder")) fail(isFolder ? "ENOTDIR" : "EISDIR");
    if (replaced?.kind === "folder" && replaced.entries.size > 0) fail("ENOTEMPTY");
    source.folder.entries.delete(source.name);
    folder.entries.set(name, source.node);
  }

  setPermissions(path: string, permissions: number): void {
    this.target(path).permissions = permissions;
  }

  touch(path: string): void {
    this.target(path).modifiedMs = Date.now();
  }

  removeFile(path: string): void {
    if (this.entry(path).node.kind === "folder") fail("EISDIR");
    this.removeTree(path);
  }

  removeEmptyFolder(path: string): void {
    const { node } = this.entry(path);
    if (node.kind !== "folder") fail("ENOTDIR");
    if (node.entries.size > 0) fail("ENOTEMPTY");
    this.removeTree(path);
  }

  removeTree(path: string, options?: { readonly mayBeMissing: boolean }): void {
    try {
      const { folder, name, node } = this.entry(path);
      if (node === this.root) fail("EINVAL");
      folder.entries.delete(name);
    } catch (error) {
      if (!options?.mayBeMissing || codeOf(error) !== "ENOENT") throw error;
    }
  }

  workingFolder(): string {
    return WORKING_FOLDER;
  }

  homeFolder(): string {
    return HOME_FOLDER;
  }

  temporaryFolder(): string {
    return TEMPORARY_FOLDER;
  }

  /** What a path leads to, once every link is followed. */
  private target(path: string): FileNode | FolderNode {
    return (locate(this.root, path, true).node as FileNode | FolderNode | undefined) ?? fail("ENOENT");
  }

  /** What stands under a path's last name, which may be a link. */
  private entry(path: string): Location & { readonly node: TreeNode } {
    const location = locate(this.root, path, false);
    return { ...location, node: location.node ?? fail("ENOENT") };
  }

  private add(path: string, node: TreeNode): void {
    const { folder, name, node: present } = locate(this.root, path, false);
    if (present) fail("EEXIST");
    folder.entries.set(name, node);
  }

  private fileToWrite(path: string, permissions?: number): FileNode {
    const { folder, name, node } = locate(this.root, path, true);
    if (node) return node.kind === "file" ? node : fail("EISDIR");
    const file = new FileNode();
    file.permissions = permissions ?? file.permissions;
    folder.entries.set(name, file);
    return file;
  }

  private openNode(node: FileNode | FolderNode, mode: string): OpenFile {
    const file = new OpenMemoryFile(FIRST_DESCRIPTOR + this.opened.size, node, mode);
    this.opened.set(file.descriptor, file);
    return file;
  }
}
