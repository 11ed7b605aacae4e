import { runInThisContext } from "node:vm";
import { vi } from "vitest";

/** It only ends a run that hangs, so it is far more than any run needs. */
export const TIME_LIMIT_MS = 30_000;

/** vitest's time-out cannot stop a loop, but that of node:vm can. */
export function withTimeLimit<T>(work: () => T): T {
  vi.stubGlobal("limitedWork", work);
  return runInThisContext("limitedWork()", { timeout: TIME_LIMIT_MS });
}
