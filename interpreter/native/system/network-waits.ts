// What sockets and HTTP share: time limits, addresses, and the errors of both.

import { codeOf, isSystemError } from "../../host/errors.js";
import { type Address, TIME_IS_UP } from "../../host/network.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { systemFailure, withoutNul } from "./failures.js";
import { checkedTimeout, timeoutFailure } from "./timeouts.js";

const HIGHEST_PORT = 65535;

export const showAddress = ({ host, port }: Address): string => `'${host}:${port}'`;

/** Checks the address at which a server is to listen. By default only this machine can reach it. */
export function addressToListenAt(runtime: Runtime, port: number, host = "127.0.0.1"): Address {
  if (port >= 0 && port <= HIGHEST_PORT) return { host: withoutNul(runtime, host), port };
  throw runtime.error("ArgumentError", `Invalid port: ${port} (expected 1 to ${HIGHEST_PORT}, or 0 for any free one)`);
}

export const checkSeconds = (runtime: Runtime, seconds: number | undefined): number | undefined =>
  seconds === undefined ? undefined : checkedTimeout(runtime, seconds);

export const lateFailure = (runtime: Runtime, action: string, seconds = 0): Failure =>
  timeoutFailure(runtime, `${action}: It did not finish`, seconds);

/** Like `callSystem`, for work that was given a limit of `seconds`. */
export function waitForNetwork<T>(runtime: Runtime, action: string, seconds: number | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === TIME_IS_UP) throw lateFailure(runtime, action, seconds);
    throw isSystemError(error) ? systemFailure(runtime, action, error) : error;
  }
}
