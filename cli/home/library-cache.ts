// The cache of the repositories that libraries come from. It is a stored format, with a folder for each version of it.
// An entry has git's objects, which git adds whole or not at all, and one record, which is replaced by a rename. It has
// no refs, so a killed git can leave no lock in it.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCrypto } from "../support/checksum.js";
import { isFolder, isLink, pathsIn, sizeOf } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { isRecord, parseJsonObject } from "../support/text.js";
import { writeFileAtomically } from "./files.js";
import type { Home } from "./layout.js";
import { discard } from "./moves.js";

const CACHE_FORMAT = 1;

/** What a repository offered when it was last asked. */
export interface RepositoryRecord {
  /** The commit of each ref, by its full name. */
  refs: Record<string, string>;
  /** The text of myst.json in each commit that has a version tag, or null for none. Resolving then needs no git. */
  manifests: Record<string, string | null>;
}

export class CacheEntry {
  readonly id: string;
  readonly objects: string;
  private readonly folder: string;
  private readonly recordFile: string;

  /** `address` has no credentials. */
  constructor(
    private readonly home: Home,
    private readonly address: string,
  ) {
    this.id = loadCrypto().createHash("sha256").update(address).digest("hex").slice(0, 32);
    this.folder = join(home.libraries, String(CACHE_FORMAT), this.id);
    this.objects = join(this.folder, "objects");
    this.recordFile = join(this.folder, "record.json");
  }

  /** A damaged record counts as none. */
  read(): RepositoryRecord | undefined {
    const bytes = attempt(() => readFileSync(this.recordFile));
    const { format, refs, manifests } = (bytes && parseJsonObject(bytes)) ?? {};
    const isWhole =
      format === CACHE_FORMAT &&
      isRecord(refs) &&
      isRecord(manifests) &&
      Object.values(refs).every((commit) => typeof commit === "string" && /^[0-9a-f]{40}$/.test(commit)) &&
      Object.values(manifests).every((text) => text === null || typeof text === "string");
    return isWhole ? ({ refs, manifests } as RepositoryRecord) : undefined;
  }

  create(): void {
    mkdirSync(join(this.objects, "pack"), { recursive: true });
  }

  write(record: RepositoryRecord): void {
    writeFileAtomically(
      this.recordFile,
      `${JSON.stringify({ format: CACHE_FORMAT, address: this.address, ...record })}\n`,
    );
  }

  remove(): void {
    discard(this.folder, this.home.staging);
  }
}

function sizeOfTree(path: string): number {
  return isFolder(path) && !isLink(path)
    ? pathsIn(path).reduce((sum, inner) => sum + sizeOfTree(inner), 0)
    : sizeOf(path);
}

export function cleanLibraryCache(home: Home): { repositories: number; bytes: number } {
  const entries = pathsIn(home.libraries).flatMap(pathsIn);
  const bytes = entries.reduce((sum, entry) => sum + sizeOfTree(entry), 0);
  for (const entry of entries) discard(entry, home.staging);
  discard(home.stamps, home.staging);
  return { repositories: entries.length, bytes };
}
