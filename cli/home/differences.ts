import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { sha256OfFile } from "../support/checksum.js";
import { isExecutable, isFile, isPresent } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { isLitter } from "../support/litter.js";
import { MANIFEST_FILE, NODE_PATH_FILE, RECEIPT_FILE, readManifest, readReceipt } from "./build.js";

export interface Difference {
  file: string;
  change: "changed" | "missing" | "added" | "not executable";
}

const NOT_IN_MANIFEST = [MANIFEST_FILE, NODE_PATH_FILE, RECEIPT_FILE, "cache"];

function filesUnder(build: string, folder: string): string[] {
  const entries = attempt(() => readdirSync(join(build, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const file = posix.join(folder, entry.name);
    if (NOT_IN_MANIFEST.includes(file) || isLitter(entry.name)) return [];
    return entry.isDirectory() ? filesUnder(build, file) : [file];
  });
}

function changeOf(build: string, file: string, sha256: string): Difference["change"] | undefined {
  const path = join(build, file);
  if (!isPresent(path)) return "missing";
  if (!isFile(path) || attempt(() => sha256OfFile(path)) !== sha256) return "changed";
  return file === "bin/myst" && !isExecutable(path) ? "not executable" : undefined;
}

/** How a build's files differ from its manifest. */
export function differencesOf(build: string): Difference[] {
  const manifest = readManifest(build);
  if (!manifest)
    return [{ file: MANIFEST_FILE, change: isPresent(join(build, MANIFEST_FILE)) ? "changed" : "missing" }];
  const expected = new Set([...Object.keys(manifest.files), ...(readReceipt(build)?.unlisted ?? [])]);
  const changes = Object.entries(manifest.files).flatMap(([file, sha256]) => {
    const change = changeOf(build, file, sha256);
    return change ? [{ file, change }] : [];
  });
  const additions = filesUnder(build, "").filter((file) => !expected.has(file));
  return [...changes, ...additions.sort().map((file): Difference => ({ file, change: "added" }))];
}
