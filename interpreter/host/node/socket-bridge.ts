// Node's sockets are asynchronous. A worker thread holds them, and the program's thread blocks until it answers.
import type { MessagePort, Worker } from "node:worker_threads";
import { systemError } from "../errors.js";
import type { Network, Socket } from "../system.js";

/** It is text, so that it survives bundling. It stops reading once a megabyte waits for the program. */
const WORKER_SOURCE = `
const { port, flag } = require("node:worker_threads").workerData;
const peers = new Map();
const answer = (reply) => { port.postMessage(reply); Atomics.store(flag, 0, 1); Atomics.notify(flag, 0); };
const operations = {
  connect: (address) => new Promise((resolve, reject) => {
    const socket = require("node:net").connect({ ...address, allowHalfOpen: true, noDelay: true });
    const peer = { socket, chunks: [], waiting: 0, isOver: false, error: undefined, wake() {} };
    socket.on("connect", () => { peers.set(socket._handle.fd, peer); resolve(socket._handle.fd); });
    socket.on("data", (chunk) => {
      peer.chunks.push(chunk);
      if ((peer.waiting += chunk.length) > 1 << 20) socket.pause();
      peer.wake();
    });
    socket.on("end", () => { peer.isOver = true; peer.wake(); });
    socket.on("error", (error) => { peer.error ??= error; reject(error); peer.wake(); });
  }),
  async read({ id }) {
    const peer = peers.get(id);
    if (!peer.waiting && !peer.isOver && !peer.error) await new Promise((resolve) => { peer.wake = resolve; });
    if (!peer.waiting && !peer.isOver) throw peer.error;
    peer.waiting = 0;
    peer.socket.resume();
    return Buffer.concat(peer.chunks.splice(0));
  },
  write: ({ id, bytes }) => new Promise((resolve, reject) => {
    const peer = peers.get(id);
    peer.socket.write(bytes, (error) => error ? reject(peer.error ?? error) : resolve());
  }),
  close({ id }) { peers.get(id).socket.destroy(); peers.delete(id); },
};
port.on("message", async ([name, request]) => {
  try {
    answer({ result: await operations[name](request) });
  } catch (thrown) {
    const { code = "EIO", errno, message } = thrown.errors?.[0] ?? thrown;
    answer({ error: { code, errno, message } });
  }
});
answer({});
`;

/** A worker that fails to start can say so only through the event loop, which is blocked. */
const START_LIMIT_MILLISECONDS = 30_000;

interface Reply {
  readonly result?: unknown;
  readonly error?: { readonly code: string; readonly errno: number | undefined; readonly message: string };
}

export class SocketBridge implements Network {
  private readonly threads = process.getBuiltinModule("node:worker_threads");
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private isAwaited = true;

  constructor() {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    // Left to itself, a worker would pipe into `process.stdout`, and so make it non-blocking.
    const options = { eval: true, execArgv: [], env: {}, stdout: true, stderr: true, transferList: [port2] };
    this.worker = new this.threads.Worker(WORKER_SOURCE, { ...options, workerData: { port: port2, flag: this.flag } });
    this.worker.on("error", () => {}).unref();
    this.reply(START_LIMIT_MILLISECONDS);
  }

  connect(host: string, port: number): Socket {
    // Node would take an empty name for this machine.
    if (host === "") throw systemError("ENOTFOUND", "Name or service not known");
    const id = this.request("connect", { host, port }) as number;
    return {
      descriptor: id,
      read: () => this.request("read", { id }) as Uint8Array,
      write: (bytes) => void this.request("write", { id, bytes }),
      close: () => {
        if (this.isUsable) this.request("close", { id });
      },
    };
  }

  /** False once a wait was interrupted, as by Ctrl-C in the REPL: the late answer would be taken for the next one. */
  get isUsable(): boolean {
    return !this.isAwaited;
  }

  flush(): void {}

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    this.isAwaited = true;
    this.port.close();
    void this.worker.terminate();
  }

  private request(name: string, details: object): unknown {
    if (!this.isUsable) throw systemError("ECONNABORTED", "The connection was given up");
    this.isAwaited = true;
    this.port.postMessage([name, details]);
    return this.reply();
  }

  private reply(limit?: number): unknown {
    // A wake-up may be the late one of the answer before.
    while (Atomics.load(this.flag, 0) === 0) {
      if (Atomics.wait(this.flag, 0, 0, limit) !== "timed-out") continue;
      throw systemError("ETIMEDOUT", "The thread for sockets did not start");
    }
    Atomics.store(this.flag, 0, 0);
    this.isAwaited = false;
    const { result, error } = (this.threads.receiveMessageOnPort(this.port)?.message ?? {}) as Reply;
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }
}
