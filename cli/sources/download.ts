// Retrying and resuming. undici's retries neither cover a stall nor start over when Range is ignored.
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import type { Dispatcher } from "undici";
import { sizeOf } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import type { Reporter } from "../support/reporter.js";
import { formatSize } from "../support/text.js";
import { dropBody, get, headerOf, type Remote, type Response, withAgent } from "./http.js";
import { disconnectFailure, networkFailure, statusFailure, TransientFailure } from "./http-errors.js";
import { LARGEST_ARCHIVE, LARGEST_INDEX } from "./limits.js";
import { describeLocation } from "./location.js";

const MOST_TRIES = 5;
const MOST_STALLS = 3;
const FIRST_WAIT_SECONDS = 0.25;
const LONGEST_WAIT_SECONDS = 30;

/** Tries until it works, or has failed too often in a row without getting further than before. */
async function retrying<Result>(
  reporter: Reporter,
  action: (agent: Dispatcher) => Promise<Result>,
  bytesSoFar: () => number = () => 0,
): Promise<Result> {
  let furthest = bytesSoFar();
  let failures = 0;
  while (true) {
    try {
      return await withAgent(action);
    } catch (error) {
      if (!(error instanceof TransientFailure)) throw error;
      failures = bytesSoFar() > furthest ? 1 : failures + 1;
      furthest = Math.max(furthest, bytesSoFar());
      if (failures >= (error.isStall ? MOST_STALLS : MOST_TRIES)) throw error;
      reporter.note(`${error.message} Trying again.`);
      const backoff = FIRST_WAIT_SECONDS * 2 ** (failures - 1);
      await sleep(1000 * Math.min(Math.max(backoff, error.waitSeconds), LONGEST_WAIT_SECONDS));
    }
  }
}

async function open(agent: Dispatcher, remote: Remote, headers: Record<string, string> = {}): Promise<Response> {
  return get(agent, remote, headers).catch((error: unknown) => {
    throw networkFailure(describeLocation(remote.url), error);
  });
}

function requireSuccess(response: Response, label: string): void {
  if (response.statusCode === 200) return;
  dropBody(response);
  throw statusFailure(label, response.statusCode, headerOf(response, "retry-after"));
}

function tooLarge(label: string, limit: number): Failure {
  return new Failure(`${label} is too large: more than ${formatSize(limit)}.`, "Check that the URL is the right one.");
}

async function* chunksOf(response: Response, label: string): AsyncGenerator<Buffer> {
  try {
    yield* response.body;
  } catch (error) {
    throw networkFailure(label, error);
  }
}

/** A small file, whole: an index or its signature. */
export function downloadBytes(remote: Remote, reporter: Reporter): Promise<Buffer> {
  const label = describeLocation(remote.url);
  return retrying(reporter, async (agent) => {
    const response = await open(agent, remote, { "cache-control": "no-cache" });
    requireSuccess(response, label);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunksOf(response, label)) {
      size += chunk.length;
      if (size > LARGEST_INDEX) throw tooLarge(label, LARGEST_INDEX);
      chunks.push(chunk);
    }
    // Object stores send a file as it was uploaded, whatever we accept.
    const isCompressed = headerOf(response, "content-encoding") === "gzip";
    return isCompressed ? gunzipSync(Buffer.concat(chunks), { maxOutputLength: LARGEST_INDEX }) : Buffer.concat(chunks);
  });
}

/** Asks for the bytes from `offset` on. Undefined if the server refuses that, or sends other bytes. */
async function openFromOffset(agent: Dispatcher, remote: Remote, offset: number): Promise<Response | undefined> {
  const response = await open(agent, remote, { range: `bytes=${offset}-` });
  const { statusCode } = response;
  const isRest = statusCode === 206 && headerOf(response, "content-range")?.startsWith(`bytes ${offset}-`);
  const isBusy = statusCode === 429 || (statusCode >= 500 && statusCode !== 501);
  if (isRest || statusCode === 200 || isBusy) return response;
  dropBody(response);
  return undefined;
}

export interface Download {
  remote: Remote;
  /** The file to fill. What it already holds is taken as the start. */
  part: string;
  expectedSize?: number;
}

/** Streams a file to disk. Tells whether it was pieced together from several responses. */
export async function downloadFile({ remote, part, expectedSize }: Download, reporter: Reporter): Promise<boolean> {
  const label = describeLocation(remote.url);

  const transfer = async (agent: Dispatcher): Promise<boolean> => {
    const rest = sizeOf(part) > 0 ? await openFromOffset(agent, remote, sizeOf(part)) : undefined;
    const response = rest ?? (await open(agent, remote));
    const isResumed = rest?.statusCode === 206;
    if (!isResumed) {
      requireSuccess(response, label);
      writeFileSync(part, "");
    }
    let size = sizeOf(part);
    const length = headerOf(response, "content-length");
    const total = length === undefined ? expectedSize : size + Number(length);
    const progress = await reporter.progress(basename(label), total);
    try {
      for await (const chunk of chunksOf(response, label)) {
        size += chunk.length;
        if (Math.max(size, total ?? 0) > LARGEST_ARCHIVE) throw tooLarge(label, LARGEST_ARCHIVE);
        appendFileSync(part, chunk);
        progress.update(size);
      }
    } finally {
      progress.stop();
    }
    // A body that ends with its connection looks complete even when it was cut.
    const isDelimited = length !== undefined || headerOf(response, "transfer-encoding") !== undefined;
    if (!isDelimited && size < (expectedSize ?? 0)) throw disconnectFailure(label);
    return isResumed;
  };

  try {
    return await retrying(reporter, transfer, () => sizeOf(part));
  } catch (error) {
    // After a bad connection the part is worth keeping, for the next command to resume.
    if (!(error instanceof TransientFailure)) rmSync(part, { force: true });
    throw error;
  }
}
