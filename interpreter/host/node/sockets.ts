// Node's sockets are asynchronous. So a thread holds them, and the program's thread waits for its answers.
import type { AddressInfo, Socket as NodeSocket, Server } from "node:net";
import { systemError } from "../errors.js";
import type { Address, Listener, Network, Socket } from "../network.js";
import { connectToAny, within } from "./connecting.js";
import { reserveDescriptors } from "./open-files.js";
import { Bridge } from "./threads.js";

interface Waitable {
  error: Error | undefined;
  wake(): void;
}

interface Connection extends Waitable {
  readonly socket: NodeSocket;
  /** What has arrived, and the program has not read. */
  readonly chunks: Buffer[];
  unreadBytes: number;
  hasEnded: boolean;
}

interface Listening extends Waitable {
  readonly server: Server;
  /** Those who have connected, and whom the program has not accepted. */
  readonly callers: { readonly socket: NodeSocket; readonly peer: Address }[];
}

type SocketOperations = {
  connect(id: number, host: string, port: number, seconds: number | undefined): Promise<void>;
  read(id: number, seconds: number | undefined): Promise<Uint8Array>;
  write(id: number, bytes: Uint8Array): Promise<void>;
  close(id: number): void;
  listen(id: number, host: string, port: number): Promise<number>;
  accept(id: number, socketId: number, seconds: number | undefined): Promise<Address>;
  stopListening(id: number): void;
};

/** This runs on the thread. */
function socketOperations(connect: typeof connectToAny, limit: typeof within): SocketOperations {
  const MOST_UNREAD_BYTES = 1 << 20;
  const net = process.getBuiltinModule("node:net");
  const connections = new Map<number, Connection>();
  const listenings = new Map<number, Listening>();
  const connectionOf = (id: number): Connection => connections.get(id) as Connection;

  function newsOf(waitable: Waitable, seconds: number | undefined): Promise<void> {
    const news = new Promise<void>((resolve) => {
      waitable.wake = resolve;
    });
    return limit(seconds, news);
  }

  function adopt(id: number, socket: NodeSocket): void {
    const error = socket.errored ?? undefined;
    const connection: Connection = { socket, chunks: [], unreadBytes: 0, hasEnded: false, error, wake() {} };
    connections.set(id, connection);
    socket.on("data", (chunk: Buffer) => {
      connection.chunks.push(chunk);
      connection.unreadBytes += chunk.length;
      if (connection.unreadBytes > MOST_UNREAD_BYTES) socket.pause();
      connection.wake();
    });
    socket.on("end", () => {
      connection.hasEnded = true;
      connection.wake();
    });
    socket.on("error", (failure) => {
      connection.error ??= failure;
      connection.wake();
    });
    socket.resume();
  }

  return {
    async connect(id, host, port, seconds) {
      const attempt = new AbortController();
      const lookup = process.getBuiltinModule("node:dns").promises.lookup(host, { all: true });
      const connecting = lookup.then((addresses) => connect(addresses, port, attempt.signal));
      adopt(id, await limit(seconds, connecting, () => attempt.abort()));
    },
    async read(id, seconds) {
      const connection = connectionOf(id);
      if (connection.unreadBytes === 0 && !connection.hasEnded && !connection.error) await newsOf(connection, seconds);
      if (connection.unreadBytes === 0 && !connection.hasEnded) throw connection.error;
      connection.unreadBytes = 0;
      connection.socket.resume();
      return Buffer.concat(connection.chunks.splice(0));
    },
    write(id, bytes) {
      const connection = connectionOf(id);
      return new Promise((resolve, reject) => {
        connection.socket.write(bytes, (error) => (error ? reject(connection.error ?? error) : resolve()));
      });
    },
    close(id) {
      connectionOf(id).socket.destroy();
      connections.delete(id);
    },
    async listen(id, host, port) {
      const server = net.createServer({ allowHalfOpen: true, noDelay: true, pauseOnConnect: true });
      await process.getBuiltinModule("node:events").once(server.listen(port, host), "listening");
      const listening: Listening = { server, callers: [], error: undefined, wake() {} };
      listenings.set(id, listening);
      server.on("connection", (socket) => {
        const peer = { host: socket.remoteAddress ?? "", port: socket.remotePort ?? 0 };
        listening.callers.push({ socket: socket.on("error", () => {}), peer });
        listening.wake();
      });
      server.on("error", (error) => {
        listening.error = error;
        listening.wake();
      });
      return (server.address() as AddressInfo).port;
    },
    async accept(id, socketId, seconds) {
      const listening = listenings.get(id) as Listening;
      if (listening.callers.length === 0) await newsOf(listening, seconds);
      const caller = listening.callers.shift();
      if (caller === undefined) throw listening.error;
      adopt(socketId, caller.socket);
      return caller.peer;
    },
    stopListening(id) {
      const listening = listenings.get(id);
      listenings.delete(id);
      listening?.server.close();
      for (const { socket } of listening?.callers ?? []) socket.destroy();
    },
  };
}

/**
 * Sockets are numbered from here, far above any real descriptor. A real one would not do: Node closes it as soon as the
 * peer resets, and the system then gives its number to the next file or socket.
 */
const FIRST_SOCKET_NUMBER = 2 ** 30;

/** Node would take an empty name for this machine, and would listen at all of its addresses. */
export function refuseEmptyHost(host: string): void {
  if (host === "") throw systemError("ENOTFOUND", "Name or service not known");
}

export class NodeNetwork implements Network {
  isClosed = false;
  private readonly bridge = new Bridge(socketOperations, connectToAny, within);
  private nextNumber = FIRST_SOCKET_NUMBER;

  connect(host: string, port: number, seconds?: number): Socket {
    refuseEmptyHost(host);
    const id = this.nextNumber++;
    reserveDescriptors();
    this.openBridge().call("connect", id, host, port, seconds);
    return this.socketAt(id);
  }

  listen(host: string, port: number): Listener {
    refuseEmptyHost(host);
    const id = this.nextNumber++;
    reserveDescriptors();
    return {
      port: this.openBridge().call("listen", id, host, port),
      accept: (seconds) => {
        const socketId = this.nextNumber++;
        reserveDescriptors();
        const peer = this.openBridge().call("accept", id, socketId, seconds);
        return { socket: this.socketAt(socketId), peer };
      },
      close: () => {
        if (!this.isClosed) this.bridge.call("stopListening", id);
      },
    };
  }

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    this.isClosed = true;
    this.bridge.close();
  }

  private socketAt(id: number): Socket {
    return {
      descriptor: id,
      read: (seconds) => this.openBridge().call("read", id, seconds),
      write: (bytes) => this.openBridge().call("write", id, bytes),
      close: () => {
        if (!this.isClosed) this.bridge.call("close", id);
      },
    };
  }

  private openBridge(): Bridge<SocketOperations> {
    if (this.isClosed) throw systemError("ECONNABORTED", "The connection was given up");
    return this.bridge;
  }
}
