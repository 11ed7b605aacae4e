// What the threads for sockets and HTTP share. These functions go there as text; see threads.ts.
import type { LookupAddress } from "node:dns";
import type { Socket as NodeSocket } from "node:net";
import type { TIME_IS_UP } from "../network.js";

/**
 * Connects to whichever of a host's addresses answers first. Each is tried a moment after the one before. Node's own way
 * gives an address up at that moment, and so never reaches a host that is far away.
 */
export function connectToAny(
  addresses: readonly LookupAddress[],
  port: number,
  signal?: AbortSignal,
): Promise<NodeSocket> {
  const STAGGER_MILLISECONDS = 250;
  const attempts: NodeSocket[] = [];
  const errors: Error[] = [];
  let timer: NodeJS.Timeout | undefined;
  return new Promise((resolve, reject) => {
    const tryNext = (): void => {
      clearTimeout(timer);
      if (attempts.length === addresses.length) return;
      const { address: host } = addresses[attempts.length];
      const options = { host, port, allowHalfOpen: true, noDelay: true, signal };
      const socket = process.getBuiltinModule("node:net").connect(options);
      const onError = (error: Error): void => {
        if (errors.push(error) === addresses.length) reject(errors[0]);
        else tryNext();
      };
      attempts.push(socket);
      timer = setTimeout(tryNext, STAGGER_MILLISECONDS);
      socket.once("error", onError).once("connect", () => {
        clearTimeout(timer);
        for (const other of attempts) if (other !== socket) other.destroy();
        resolve(socket.off("error", onError));
      });
    };
    tryNext();
  });
}

/** Waits for the work, or fails with TIME_IS_UP once `seconds` have passed, and then calls `giveUp`. */
export function within<T>(seconds: number | undefined, work: Promise<T>, giveUp?: () => void): Promise<T> {
  const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
  if (seconds === undefined || seconds * 1000 > LONGEST_TIMER_MILLISECONDS) return work;
  const code: typeof TIME_IS_UP = "TIME_IS_UP";
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(Object.assign(new Error("The time is up"), { code }));
      giveUp?.();
    }, seconds * 1000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
