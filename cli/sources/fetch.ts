// Files by URL, local or remote. undici is loaded only for a remote one.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { claimPartialDownload, copyFromCache, movePartialDownload } from "../home/downloads.js";
import { sha256OfFile } from "../support/checksum.js";
import { isFile, readStart, sizeOf } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import type { Reporter } from "../support/reporter.js";
import { formatSize } from "../support/text.js";
import type { Remote } from "./http/get.js";
import { LARGEST_ARCHIVE, LARGEST_INDEX } from "./limits.js";
import { describeLocation, isHttp } from "./location.js";
import { looksLikeWebPage, webPageFailure } from "./release-index.js";
import type { Context, FetchedArchive } from "./source.js";

export interface ExpectedArchive {
  sha256?: string;
  size?: number;
}

function localPath(url: URL, largest: number): string {
  const path = fileURLToPath(url);
  const hint = "Check the path, or the mirror that `mtenv config` shows.";
  if (!isFile(path)) throw new Failure(`There is no file at ${path}.`, hint);
  if (sizeOf(path) > largest) throw new Failure(`${path} is too large: more than ${formatSize(largest)}.`, hint);
  return path;
}

export async function fetchBytes(remote: Remote, reporter: Reporter): Promise<Buffer> {
  if (!isHttp(remote.url)) return readFileSync(localPath(remote.url, LARGEST_INDEX));
  const { downloadBytes } = await import("./http/download.js");
  return downloadBytes(remote, reporter);
}

async function download(context: Context, remote: Remote, expected: ExpectedArchive, path: string): Promise<void> {
  const { home, reporter } = context;
  const { sha256 } = expected;
  if (sha256 && copyFromCache(home, sha256, path) && sha256OfFile(path) === sha256) return;

  const { downloadFile } = await import("./http/download.js");
  // Only a checksum tells that a part left by another command belongs to the same file.
  const job = { remote, part: sha256 ? claimPartialDownload(home, sha256) : path, expectedSize: expected.size };
  reporter.note(`Downloading ${describeLocation(remote.url)}`);
  const wasResumed = await downloadFile(job, reporter);
  if (wasResumed && !(await isIntact(job.part, sha256))) {
    reporter.note("The resumed download is corrupt. Starting over.");
    rmSync(job.part);
    await downloadFile(job, reporter);
  }
  if (job.part !== path) movePartialDownload(job.part, path);
}

async function isIntact(archive: string, sha256: string | undefined): Promise<boolean> {
  if (sha256) return sha256OfFile(archive) === sha256;
  const { isReadableArchive } = await import("./unpack.js");
  return isReadableArchive(archive);
}

/** Puts an archive in the stage, where nothing can change it between its check and its use. */
export async function fetchArchive(
  context: Context,
  remote: Remote,
  expected: ExpectedArchive,
  stage: string,
): Promise<FetchedArchive> {
  const path = join(stage, "archive.tar.gz");
  const label = describeLocation(remote.url);
  if (isHttp(remote.url)) await download(context, remote, expected, path);
  else copyFileSync(localPath(remote.url, LARGEST_ARCHIVE), path);

  const sha256 = sha256OfFile(path);
  if (sha256 !== expected.sha256 && looksLikeWebPage(readStart(path))) {
    throw webPageFailure(label, expected.sha256 ? "the archive with the expected sha256 checksum" : "an archive");
  }
  if (expected.sha256 && sha256 !== expected.sha256) {
    throw new Failure(
      `The sha256 checksum of ${label} does not match.\n  expected ${expected.sha256}\n  found    ${sha256}`,
      "The file is damaged or was altered, so nothing was installed. Try again, or tell whoever provides it.",
    );
  }
  return { path, label, sha256, isCacheable: isHttp(remote.url) && expected.sha256 !== undefined };
}
