// Archives are made in memory, so that no order, owner, mode or time of the builder's disk gets into them.
import { createHash } from "node:crypto";
import { constants, gzipSync } from "node:zlib";
import { Header } from "tar";

/** Contents by path. A file that starts with `#!` becomes executable. */
export type FileContents = Map<string, Buffer | string>;

export interface Archive {
  readonly file: string;
  readonly sha256: string;
  readonly size: number;
  readonly bytes: Buffer;
}

const BLOCK_SIZE = 512;
const GZIP_SYSTEM_OFFSET = 9;
const GZIP_SYSTEM_UNIX = 3;

export function sha256Of(content: Buffer | string): string {
  return createHash("sha256").update(content).digest("hex");
}

export function inOrderOfPath<T>(files: Map<string, T>): [string, T][] {
  return [...files].sort(([one], [other]) => (one < other ? -1 : 1));
}

function tarBlocks(path: string, content: Buffer, mtime: Date): Buffer[] {
  const mode = content.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644;
  const header = Buffer.alloc(BLOCK_SIZE);
  const needsExtension = new Header({ path, type: "File", mode, uid: 0, gid: 0, size: content.length, mtime }).encode(
    header,
  );
  if (needsExtension) throw new Error(`${path} is too long for an archive, or not ASCII. Rename it.`);
  return [header, content, Buffer.alloc(-content.length & (BLOCK_SIZE - 1))];
}

/** Returns a .tar.gz with the files in one top folder. It is named for that folder and for part of its own hash. */
export function createArchive(folder: string, files: FileContents, modified: Date): Archive {
  const blocks = inOrderOfPath(files).flatMap(([path, content]) =>
    tarBlocks(`${folder}/${path}`, Buffer.from(content), modified),
  );
  const tar = Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK_SIZE)]);
  const bytes = gzipSync(tar, { level: constants.Z_BEST_COMPRESSION });
  bytes[GZIP_SYSTEM_OFFSET] = GZIP_SYSTEM_UNIX;
  const sha256 = sha256Of(bytes);
  return { file: `${folder}-${sha256.slice(0, 8)}.tar.gz`, sha256, size: bytes.length, bytes };
}
