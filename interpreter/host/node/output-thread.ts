// Buffers that lose nothing when the process is killed or runs out of memory. They lie in shared memory, where a thread
// of their own delivers whatever has waited for a moment. No timer on the program's thread could: it never yields.
import { writeSync } from "node:fs";
import type { MessagePort } from "node:worker_threads";
import { isInterruptible } from "./signals.js";
import { START_LIMIT_MILLISECONDS, sharedCounters, startThread, type Thread } from "./threads.js";
import { whenReady } from "./transfer.js";

export const BUFFER_SIZE = 1 << 18;

/** A pipe takes this much without blocking, unless it is full. */
const SMALL_WRITE = 4096;

/** Each field is a view of one number, so that both threads can use it by name. */
export interface SharedBuffer {
  readonly bytes: Uint8Array;
  /** The bytes from `start` up to `end` are waiting. Only the program's thread moves `end`, and needs no lock for it. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly descriptor: Int32Array;
  /** Where in the file `bytes` starts, or -1 for the descriptor's own position. */
  readonly position: Float64Array;
  /** 1 for a pipe or its like. */
  readonly mayBlock: Int32Array;
  /** 0 if nobody is delivering it, 1 if the program's thread is, and 2 if the output thread is. */
  readonly lock: Int32Array;
  /** 1 while the program's thread waits for the output thread to deliver it. */
  readonly isAwaited: Int32Array;
}

/** Writes the waiting bytes up to `to`. Both threads run this, while they hold the lock. */
function deliver(
  { bytes, start, descriptor, position }: SharedBuffer,
  to: number,
  write: typeof writeSync,
  retry: typeof whenReady,
): void {
  for (let from = start[0]; from < to; ) {
    const at = position[0] < 0 ? null : position[0] + from;
    from += retry(() => {
      // Ctrl-C most often stops a thread just after a system call. The bytes must then count as written already.
      start[0] = to;
      try {
        return write(descriptor[0], bytes, from, to - from, at);
      } catch (error) {
        start[0] = from;
        throw error;
      }
    });
    start[0] = from;
  }
}

/** The main function of the thread. `counters` has a count of the calls for it, and a 1 once it has started. */
function deliverRegularly(
  port: MessagePort,
  counters: Int32Array,
  deliverOne: typeof deliver,
  retry: typeof whenReady,
): void {
  const INTERVAL_MILLISECONDS = 400;
  const SETTLING_MILLISECONDS = 0.1;
  const { receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  const { writeSync: write } = process.getBuiltinModule("node:fs");
  const buffers: SharedBuffer[] = [];
  Atomics.store(counters, 1, 1);
  Atomics.notify(counters, 1);
  for (;;) {
    const calls = Atomics.load(counters, 0);
    for (let added = receiveMessageOnPort(port); added; added = receiveMessageOnPort(port)) buffers.push(added.message);
    // Files come first, so that a pipe which nobody reads does not hold them up.
    for (const buffer of buffers.toSorted((one, other) => one.mayBlock[0] - other.mayBlock[0])) {
      const isAwaited = Atomics.load(buffer.isAwaited, 0) === 1;
      if (Atomics.compareExchange(buffer.lock, 0, 0, 2) === 0) {
        const end = Atomics.load(buffer.end, 0);
        // Unless the program's thread is waiting, some processors may show its `end` a moment before its bytes.
        if (!isAwaited && end > buffer.start[0]) Atomics.wait(buffer.lock, 0, 2, SETTLING_MILLISECONDS);
        try {
          deliverOne(buffer, end, write, retry);
        } catch {
          // The bytes stay, and the program's thread meets the same error at its next flush.
        }
        Atomics.store(buffer.lock, 0, 0);
        Atomics.notify(buffer.lock, 0);
      }
      if (!isAwaited) continue;
      Atomics.store(buffer.isAwaited, 0, 0);
      Atomics.notify(buffer.isAwaited, 0);
    }
    Atomics.wait(counters, 0, calls, INTERVAL_MILLISECONDS);
  }
}

function createBuffer(): SharedBuffer {
  const counter = (): Int32Array => sharedCounters(1);
  return {
    bytes: Buffer.from(new SharedArrayBuffer(BUFFER_SIZE)),
    start: counter(),
    end: counter(),
    descriptor: counter(),
    position: new Float64Array(new SharedArrayBuffer(8)),
    mayBlock: counter(),
    lock: counter(),
    isAwaited: counter(),
  };
}

export class OutputThread {
  private readonly counters = sharedCounters(2);
  private readonly thread: Thread = startThread(deliverRegularly, this.counters, deliver, whenReady);
  private readonly spares: SharedBuffer[] = [];

  /** Returns an empty buffer for a descriptor. */
  lend(descriptor: number, position: number | undefined, mayBlock: boolean): SharedBuffer {
    let buffer = this.spares.pop();
    if (buffer === undefined) {
      buffer = createBuffer();
      this.thread.port.postMessage(buffer);
    }
    buffer.descriptor[0] = descriptor;
    buffer.position[0] = position ?? -1;
    buffer.mayBlock[0] = Number(mayBlock);
    return buffer;
  }

  /** Delivers all that is waiting in a buffer. If that throws, the rest is still waiting. */
  flush(buffer: SharedBuffer): void {
    // A write of the program's own thread cannot be interrupted while it blocks, but its wait for another thread can.
    if (isInterruptible() && buffer.end[0] - buffer.start[0] > SMALL_WRITE) this.handOver(buffer);
    this.withLock(buffer, () => deliver(buffer, buffer.end[0], writeSync, whenReady));
  }

  /** Takes a buffer back, and drops what is still in it. */
  takeBack(buffer: SharedBuffer): void {
    this.withLock(buffer, () => {
      Atomics.store(buffer.end, 0, 0);
      buffer.start[0] = 0;
    });
    this.spares.push(buffer);
  }

  private handOver(buffer: SharedBuffer): void {
    const { counters } = this;
    if (buffer.mayBlock[0] === 1) Atomics.wait(counters, 1, 0, START_LIMIT_MILLISECONDS);
    if (Atomics.load(counters, 1) === 0) return;
    Atomics.store(buffer.isAwaited, 0, 1);
    Atomics.add(counters, 0, 1);
    Atomics.notify(counters, 0);
    while (Atomics.load(buffer.isAwaited, 0) === 1) Atomics.wait(buffer.isAwaited, 0, 1);
  }

  /** An interrupt can leave the lock with this thread, which then simply goes on. */
  private withLock({ lock }: SharedBuffer, work: () => void): void {
    while (Atomics.compareExchange(lock, 0, 0, 1) === 2) Atomics.wait(lock, 0, 2);
    try {
      work();
    } finally {
      Atomics.store(lock, 0, 0);
    }
  }
}
