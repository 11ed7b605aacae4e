// While tasks run, their threads and the program's take turns at the standard streams. A pipe would otherwise mix long
// lines, and a full buffer would cut one.

/** The links that have tasks running. */
const users = new Set<object>();
/** It holds 0, or 1 more than the id of the thread that is writing. */
let lock: Int32Array | undefined;

export const isOutputShared = (): boolean => users.size > 0;

export function startSharingOutput(user: object, sharedLock: Int32Array): void {
  lock = sharedLock;
  users.add(user);
}

export function stopSharingOutput(user: object): void {
  users.delete(user);
}

/** An interrupt can leave the turn with this thread, which then simply goes on. */
export function inTurn(write: () => void): void {
  const turn = lock as Int32Array;
  const own = process.getBuiltinModule("node:worker_threads").threadId + 1;
  for (let holder = -1; holder !== 0 && holder !== own; ) {
    holder = Atomics.compareExchange(turn, 0, 0, own);
    if (holder !== 0 && holder !== own) Atomics.wait(turn, 0, holder);
  }
  try {
    write();
  } finally {
    Atomics.store(turn, 0, 0);
    Atomics.notify(turn, 0);
  }
}
