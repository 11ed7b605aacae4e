// Retrying and resuming. undici's retries neither cover a stall nor start over when Range is ignored.
import { setMaxListeners } from "node:events";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sizeOf } from "../../support/disk.js";
import { Failure } from "../../support/failure.js";
import type { Reporter } from "../../support/reporter.js";
import { formatSize } from "../../support/text.js";
import { LARGEST_ARCHIVE, LARGEST_INDEX, LARGEST_UNPACKED } from "../limits.js";
import { describeLocation } from "../location.js";
import { decodeContent, looksCut } from "./content.js";
import {
  disconnectFailure,
  isTransientStatus,
  networkFailure,
  statusFailure,
  TransientFailure,
  transferFailure,
} from "./errors.js";
import { dropBody, get, headerOf, type Remote, type Response } from "./get.js";

const MOST_TRIES = 5;
const MOST_STALLS = 3;
const FIRST_WAIT_SECONDS = 0.25;
const LONGEST_WAIT_SECONDS = 30;

async function withConnections<Result>(action: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const closer = new AbortController();
  // Each redirect adds to them.
  setMaxListeners(0, closer.signal);
  try {
    return await action(closer.signal);
  } finally {
    closer.abort();
  }
}

/** Tries until it works, or has failed too often in a row without getting further than before. */
async function retrying<Result>(
  reporter: Reporter,
  action: (signal: AbortSignal) => Promise<Result>,
  bytesSoFar: () => number = () => 0,
): Promise<Result> {
  let furthest = bytesSoFar();
  let failures = 0;
  while (true) {
    try {
      return await withConnections(action);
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

async function open(signal: AbortSignal, remote: Remote, headers: Record<string, string> = {}): Promise<Response> {
  return get(remote, headers, signal).catch((error: unknown) => {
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
    throw transferFailure(label, error);
  }
}

/** A body that is not delimited ends with its connection, and so looks complete even when it was cut. */
function isDelimited(response: Response): boolean {
  return ["content-length", "transfer-encoding"].some((name) => headerOf(response, name) !== undefined);
}

function encodingsOf(response: Response): string {
  return [response.headers["content-encoding"] ?? []].flat().join();
}

function decoded(body: Buffer, response: Response, label: string, limit: number): Buffer {
  const bytes = decodeContent(body, encodingsOf(response), limit);
  if (bytes === undefined) throw tooLarge(label, limit);
  return bytes;
}

/** A small file, whole: an index or its signature. */
export function downloadBytes(remote: Remote, reporter: Reporter): Promise<Buffer> {
  const label = describeLocation(remote.url);
  return retrying(reporter, async (signal) => {
    const response = await open(signal, remote, { "cache-control": "no-cache" });
    requireSuccess(response, label);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunksOf(response, label)) {
      size += chunk.length;
      if (size > LARGEST_INDEX) throw tooLarge(label, LARGEST_INDEX);
      chunks.push(chunk);
    }
    const body = Buffer.concat(chunks);
    if (!isDelimited(response) && looksCut(body, LARGEST_INDEX)) throw disconnectFailure(label);
    return decoded(body, response, label, LARGEST_INDEX);
  });
}

/** Asks for the bytes from `offset` on. Undefined if the server refuses that, or sends other bytes. */
async function openFromOffset(signal: AbortSignal, remote: Remote, offset: number): Promise<Response | undefined> {
  const response = await open(signal, remote, { range: `bytes=${offset}-` });
  const { statusCode } = response;
  const isRest = statusCode === 206 && headerOf(response, "content-range")?.startsWith(`bytes ${offset}-`);
  const isBusy = isTransientStatus(statusCode) && statusCode !== 501;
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

  const transfer = async (signal: AbortSignal): Promise<boolean> => {
    const rest = sizeOf(part) > 0 ? await openFromOffset(signal, remote, sizeOf(part)) : undefined;
    const response = rest ?? (await open(signal, remote));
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
    if (!isDelimited(response) && looksCut(readFileSync(part), LARGEST_UNPACKED)) throw disconnectFailure(label);
    if (encodingsOf(response) !== "")
      writeFileSync(part, decoded(readFileSync(part), response, label, LARGEST_ARCHIVE));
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
