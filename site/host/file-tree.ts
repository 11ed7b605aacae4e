// Files, folders and links in memory, and how a path leads through them.
import { NO_BYTES } from "../../interpreter/host/bytes.js";
import type { FileStatus } from "../../interpreter/host/files.js";
import { WORKING_FOLDER } from "../common/program.js";
import { fail } from "./errors.js";

/** A program that writes without end gets an error long before the tab runs out of memory. */
export const LARGEST_FILE = 64 * 2 ** 20;

/** As on Linux. */
const MOST_LINKS = 40;

let nodeCount = 0;

abstract class BaseNode {
  readonly identity = String(++nodeCount);
  modifiedMs = Date.now();
  permissions = 0o755;
}

export class FileNode extends BaseNode {
  readonly kind = "file";
  override permissions = 0o644;
  size = 0;
  /** It has room to spare, so that appending takes constant time. */
  private buffer = NO_BYTES;

  read(position: number, limit: number): Uint8Array {
    return this.buffer.slice(position, Math.min(position + limit, this.size));
  }

  write(position: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const end = position + bytes.length;
    if (end > LARGEST_FILE) fail("ENOSPC");
    if (end > this.buffer.length) {
      const larger = new Uint8Array(Math.min(Math.max(end, 2 * this.buffer.length), LARGEST_FILE));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, position);
    this.size = Math.max(this.size, end);
    this.modifiedMs = Date.now();
  }

  /** If the bytes do not fit, the old content stays. */
  replace(bytes: Uint8Array): void {
    if (bytes.length > LARGEST_FILE) fail("ENOSPC");
    this.buffer = new Uint8Array(bytes);
    this.size = bytes.length;
    this.modifiedMs = Date.now();
  }
}

export class FolderNode extends BaseNode {
  readonly kind = "folder";
  readonly entries = new Map<string, TreeNode>();
}

export class LinkNode extends BaseNode {
  readonly kind = "link";

  constructor(readonly target: string) {
    super();
  }
}

export type TreeNode = FileNode | FolderNode | LinkNode;

export function statusOf(node: TreeNode): FileStatus {
  const { kind, modifiedMs, identity } = node;
  return { kind, modifiedMs, identity, size: node.kind === "file" ? node.size : 0 };
}

/** The place that a path names. Its folder exists, but there may be no node in it. */
export interface Location {
  readonly folder: FolderNode;
  readonly name: string;
  readonly node: TreeNode | undefined;
  /** Absolute, and without links before the last name. */
  readonly path: string;
}

/** Links before the last name are always followed. */
export function locate(root: FolderNode, path: string, followsLastLink: boolean): Location {
  if (path === "") fail("ENOENT");
  const top: Location = { folder: root, name: "", node: root, path: "/" };
  const names = (path.startsWith("/") ? path : `${WORKING_FOLDER}/${path}`).split("/");
  const trail: Location[] = [];
  let links = 0;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    const { node: folder = fail("ENOENT"), path: folderPath } = trail.at(-1) ?? top;
    if (folder.kind !== "folder") fail("ENOTDIR");
    if (name === "..") trail.pop();
    if (name === "" || name === "." || name === "..") continue;
    const node = folder.entries.get(name);
    if (node?.kind === "link" && (followsLastLink || names.length > 0)) {
      if (++links > MOST_LINKS) fail("ELOOP");
      if (node.target.startsWith("/")) trail.length = 0;
      names.unshift(...node.target.split("/"));
    } else trail.push({ folder, name, node, path: `${folderPath === "/" ? "" : folderPath}/${name}` });
  }
  return trail.at(-1) ?? top;
}
