// The files in which a build describes itself: the builder's manifest, and what mtenv adds on installing it.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isFile, isPresent } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { isRecord, parseJsonObject } from "../support/text.js";
import { isLinked } from "./links.js";

export const MANIFEST_FILE = "manifest.json";
export const MANIFEST_FORMAT = 1;
export const NODE_PATH_FILE = "node-path";
export const RECEIPT_FILE = "receipt.json";

export interface Manifest {
  format: number;
  release: string;
  built: string;
  node: string;
  /** The sha256 of each file, by its path in the build. */
  files: Record<string, string>;
}

/** Where a build came from, exactly enough to fetch it again. Never holds credentials. */
export type Origin =
  | { source: "bundled"; release: string }
  | { source: "mirror"; release: string; url: string }
  | { source: "archive"; location: string; sha256: string }
  | { source: "git"; repo: string; commit: string };

export interface Receipt {
  origin: Origin;
  /** The index's `built`, which is what a later index is compared with. */
  built?: string;
  /** Files that came in the archive although its manifest does not list them. */
  unlisted: string[];
}

const ORIGIN_FIELDS = new Map<unknown, string[]>([
  ["bundled", ["release"]],
  ["mirror", ["release", "url"]],
  ["archive", ["location", "sha256"]],
  ["git", ["repo", "commit"]],
]);

function readObject(path: string): Record<string, unknown> | undefined {
  const bytes = isFile(path) ? attempt(() => readFileSync(path)) : undefined;
  return bytes && parseJsonObject(bytes);
}

function textOr(value: unknown, fallback: string): string {
  return typeof value === "string" ? value : fallback;
}

/** Undefined if the manifest is missing or damaged. */
export function readManifest(build: string): Manifest | undefined {
  const { format, release, built, node, files } = readObject(join(build, MANIFEST_FILE)) ?? {};
  if (typeof format !== "number" || typeof release !== "string" || !isRecord(files)) return undefined;
  const hashes = Object.fromEntries(Object.entries(files).map(([path, hash]) => [path, textOr(hash, "")]));
  return { format, release, built: textOr(built, "unknown"), node: textOr(node, "*"), files: hashes };
}

export function readReceipt(build: string): Receipt | undefined {
  const { origin, built, unlisted } = readObject(join(build, RECEIPT_FILE)) ?? {};
  if (!isRecord(origin) || !ORIGIN_FIELDS.get(origin.source)?.every((field) => typeof origin[field] === "string")) {
    return undefined;
  }
  return {
    origin: origin as Origin,
    built: typeof built === "string" ? built : undefined,
    unlisted: Array.isArray(unlisted) ? unlisted.map(String) : [],
  };
}

/** Records where a staged build came from, and the Node that it is to run on. */
export function writeInstallRecords(build: string, receipt: Receipt): void {
  const contents = { [NODE_PATH_FILE]: process.execPath, [RECEIPT_FILE]: JSON.stringify(receipt, null, 2) };
  for (const [name, content] of Object.entries(contents)) {
    // The archive may have brought a link of this name.
    rmSync(join(build, name), { force: true, recursive: true });
    writeFileSync(join(build, name), `${content}\n`);
  }
}

export function recordedNode(build: string): string | undefined {
  return attempt(() => readFileSync(join(build, NODE_PATH_FILE), "utf8"))?.replace(/\n$/, "");
}

/** Only a managed build can be verified, repaired or upgraded. One whose manifest was deleted is still managed. */
export type BuildKind = "managed" | "linked" | "no-manifest";

export function kindOf(build: string): BuildKind {
  if (isLinked(build)) return "linked";
  return isPresent(join(build, MANIFEST_FILE)) || readReceipt(build) ? "managed" : "no-manifest";
}
