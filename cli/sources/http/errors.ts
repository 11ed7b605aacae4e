// Puts what can go wrong on a network into words, and tells which faults are worth another try.
import { STATUS_CODES } from "node:http";
import { errorCode, errorMessage, Failure } from "../../support/failure.js";
import { trustAdvice } from "./certificates.js";
import type { ProxyServer } from "./proxy.js";

/** A fault that may be gone on the next try. */
export class TransientFailure extends Failure {
  /** How long the server asked us to stay away. */
  waitSeconds = 0;
  /** A stall has already cost a whole timeout, so it is tried fewer times. */
  isStall = false;
}

/** An error that came from a proxy, and not from the server behind it. */
export class ProxyError extends Error {
  readonly proxy: ProxyServer;

  constructor(proxy: ProxyServer, cause: unknown) {
    super(errorMessage(cause), { cause });
    this.proxy = proxy;
  }
}

/** A proxy's own answer, where it would not pass a request on. */
export class ProxyRefusal extends Error {
  readonly status: number;
  readonly retryAfter: string | undefined;

  constructor(status: number, retryAfter?: string) {
    super(statusText(status));
    this.status = status;
    this.retryAfter = retryAfter;
  }
}

const TRY_AGAIN = "Check your connection and the server, then try again.";
const CREDENTIALS = "Check the credentials: user:password@ in the URL, or MTENV_MIRROR_TOKEN.";
const STATUS_HINTS: Record<number, string> = { 401: CREDENTIALS, 403: CREDENTIALS };

function statusText(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ""}`.trim();
}

export function isTransientStatus(status: number): boolean {
  return [408, 425, 429].includes(status) || status >= 500;
}

function busyFailure(cause: string, hint: string, retryAfter: string | undefined): TransientFailure {
  const waitSeconds = Number(retryAfter) || (Date.parse(retryAfter ?? "") - Date.now()) / 1000 || 0;
  return Object.assign(new TransientFailure(cause, hint), { waitSeconds });
}

export function statusFailure(label: string, status: number, retryAfter: string | undefined): Failure {
  const cause = `Could not get ${label}: the server answered ${statusText(status)}.`;
  if (isTransientStatus(status))
    return busyFailure(cause, "The server is busy or broken. Try again later.", retryAfter);
  return new Failure(cause, STATUS_HINTS[status] ?? "Check the URL. `mtenv config` shows the mirror in use.");
}

export function disconnectFailure(label: string): TransientFailure {
  return new TransientFailure(`Could not get ${label}: the connection was cut.`, TRY_AGAIN);
}

type Persistence = "stall" | "transient" | "lasting";

/** Each is matched against an error's code, name and message, since undici's parser and socks set no code. */
const FAULTS: [pattern: RegExp, words: string, Persistence][] = [
  [/TIMEOUT|ETIMEDOUT|connection timed out/, "it stalled and timed out", "stall"],
  [/ECONNRESET|ECONNABORTED|EPIPE|UND_ERR_SOCKET|LENGTH_MISMATCH|Socket closed/, "the connection was cut", "transient"],
  [/HTTPParserError/, "the reply was cut short, or is not HTTP", "transient"],
  [/EAI_AGAIN/, "no name server answered", "transient"],
  [/ENOTFOUND/, "no host has that name", "lasting"],
  [/ECONNREFUSED/, "the connection was refused", "lasting"],
  [/E(HOST|NET)UNREACH/, "there is no route to the host", "lasting"],
  [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, "that port does not speak https", "lasting"],
  [/Socks5 Authentication failed|no accepted authentication/, "it did not accept the credentials", "lasting"],
  [/rejected connection - (Failure|TTLExpired)/, "it could not reach the server", "transient"],
];

function faultFailure(lead: string, error: unknown, hint: string): Failure {
  if (error instanceof ProxyRefusal) {
    const cause = `${lead}: it answered ${error.message}.`;
    return isTransientStatus(error.status) ? busyFailure(cause, hint, error.retryAfter) : new Failure(cause, hint);
  }
  const [code, message] = [errorCode(error), errorMessage(error).trim()];
  if (/CERT|SIGNATURE/.test(code)) return new Failure(`${lead}: ${message.replace(/;.*/s, "")}.`, trustAdvice());
  const [, words = message || code, persistence = "lasting"] =
    FAULTS.find(([pattern]) => pattern.test(`${code} ${error}`)) ?? [];
  const cause = `${lead}: ${words}.`;
  if (persistence !== "stall") return new (persistence === "lasting" ? Failure : TransientFailure)(cause, hint);
  const advice = `${hint} MTENV_TIMEOUT sets how many seconds of silence to bear.`;
  return Object.assign(new TransientFailure(cause, advice), { isStall: true });
}

export function networkFailure(label: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (!(error instanceof ProxyError)) {
    return faultFailure(`Could not get ${label}`, error, "Check the URL, your connection and any HTTP(S)_PROXY.");
  }
  const { url, variable } = error.proxy;
  const hint = `Check ${variable} and the credentials in it, or name the server in NO_PROXY.`;
  return faultFailure(`Could not get ${label} through the proxy ${url.host}`, error.cause, hint);
}

/** For an error in the middle of a body. The server has answered once, so whatever went wrong is worth another try. */
export function transferFailure(label: string, error: unknown): TransientFailure {
  const failure = networkFailure(label, error);
  return failure instanceof TransientFailure && failure.isStall ? failure : disconnectFailure(label);
}
