import { STATUS_CODES } from "node:http";
import { errorCode, errorMessage, Failure } from "../support/failure.js";

/** A fault that may be gone on the next try. */
export class TransientFailure extends Failure {
  /** How long the server asked us to stay away. */
  waitSeconds = 0;
  /** A stall has already cost a whole timeout, so it is tried fewer times. */
  isStall = false;
}

const TRY_AGAIN = "Check your connection and the server, then try again.";
const CREDENTIALS = "Check the credentials: user:password@ in the URL, or MTENV_MIRROR_TOKEN.";
const PROXY = "Check HTTP_PROXY and HTTPS_PROXY, and the credentials in them.";
const STATUS_HINTS: Record<number, string> = { 401: CREDENTIALS, 403: CREDENTIALS, 407: PROXY };

export function statusFailure(label: string, status: number, retryAfter: string | undefined): Failure {
  const cause = `Could not get ${label}: the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trim();
  if (status !== 429 && status < 500) {
    return new Failure(`${cause}.`, STATUS_HINTS[status] ?? "Check the URL. `mtenv config` shows the mirror in use.");
  }
  const failure = new TransientFailure(`${cause}.`, "The server is busy or broken. Try again later.");
  failure.waitSeconds = Number(retryAfter) || (Date.parse(retryAfter ?? "") - Date.now()) / 1000 || 0;
  return failure;
}

export function disconnectFailure(label: string): TransientFailure {
  return new TransientFailure(`Could not get ${label}: the connection was cut.`, TRY_AGAIN);
}

const DISCONNECT_CODES = /^(ECONNRESET|EPIPE|EAI_AGAIN|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH|HPE_)/;

export function networkFailure(label: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = errorCode(error);
  if (DISCONNECT_CODES.test(code)) return disconnectFailure(label);
  if (/TIMEOUT|ETIMEDOUT/.test(code)) {
    const hint = `${TRY_AGAIN} MTENV_TIMEOUT sets how many seconds of silence to bear.`;
    return Object.assign(new TransientFailure(`Could not get ${label}: it stalled and timed out.`, hint), {
      isStall: true,
    });
  }
  const cause = `Could not get ${label}: ${errorMessage(error) || code}.`;
  if (/CERT|SIGNATURE/.test(code)) {
    return new Failure(cause, "If you trust the certificate's issuer, name its file in NODE_EXTRA_CA_CERTS.");
  }
  return new Failure(cause, /proxy/i.test(cause) ? PROXY : "Check the URL, your connection and any HTTP(S)_PROXY.");
}
