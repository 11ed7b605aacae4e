import { zoneInIntl } from "../../interpreter/host/intl-zones.js";
import type { Clock } from "../../interpreter/host/system.js";

/** Nothing ever changes this cell, so a wait on it lasts its whole time. */
let quietCell: Int32Array | undefined;

/** A static host sends no headers that would give a page `SharedArrayBuffer`, but shared memory of WebAssembly's will do. */
function wait(milliseconds: number): void {
  try {
    quietCell ??= new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);
    Atomics.wait(quietCell, 0, 0, milliseconds);
  } catch {
    // This browser has no way to block, so `sleep` watches the clock.
  }
}

function sleep(seconds: number): void {
  const end = performance.now() + seconds * 1000;
  while (performance.now() < end) wait(end - performance.now());
}

export const CLOCK: Clock = {
  unixSeconds: () => Date.now() / 1000,
  monotonicSeconds: () => performance.now() / 1000,
  zoneOffsetAt: (unixSeconds) => 0 - new Date(unixSeconds * 1000).getTimezoneOffset() * 60,
  zoneNamed: (name) => (/^[A-Za-z]/.test(name) ? zoneInIntl(name) : undefined),
  sleep,
};
