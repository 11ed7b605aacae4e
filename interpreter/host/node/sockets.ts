// Node's sockets are asynchronous. So a thread holds them, and the program's thread waits for its answers.
import type { LookupAddress } from "node:dns";
import type { Socket as NodeSocket } from "node:net";
import { systemError } from "../errors.js";
import type { Network, Socket } from "../system.js";
import { reserveDescriptors } from "./open-files.js";
import { Bridge } from "./threads.js";

/**
 * Connects to whichever of a host's addresses answers first. Each is tried a moment after the one before. Node's own way
 * gives an address up at that moment, and so never reaches a host that is far away. This runs on the thread.
 */
export function connectToAny(addresses: readonly LookupAddress[], port: number): Promise<NodeSocket> {
  const STAGGER_MILLISECONDS = 250;
  const attempts: NodeSocket[] = [];
  const errors: Error[] = [];
  let timer: NodeJS.Timeout | undefined;
  return new Promise((resolve, reject) => {
    const tryNext = (): void => {
      clearTimeout(timer);
      if (attempts.length === addresses.length) return;
      const { address: host } = addresses[attempts.length];
      const socket = process.getBuiltinModule("node:net").connect({ host, port, allowHalfOpen: true, noDelay: true });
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

interface Connection {
  readonly socket: NodeSocket;
  /** What has arrived, and the program has not read. */
  readonly chunks: Buffer[];
  unreadBytes: number;
  hasEnded: boolean;
  error: Error | undefined;
  wake(): void;
}

type SocketOperations = {
  connect(id: number, host: string, port: number): Promise<void>;
  read(id: number): Promise<Uint8Array>;
  write(id: number, bytes: Uint8Array): Promise<void>;
  close(id: number): void;
};

/** This runs on the thread. */
function socketOperations(connect: typeof connectToAny): SocketOperations {
  const MOST_UNREAD_BYTES = 1 << 20;
  const connections = new Map<number, Connection>();
  const connectionOf = (id: number): Connection => connections.get(id) as Connection;
  return {
    async connect(id, host, port) {
      const addresses = await process.getBuiltinModule("node:dns").promises.lookup(host, { all: true });
      const socket = await connect(addresses, port);
      const connection: Connection = {
        socket,
        chunks: [],
        unreadBytes: 0,
        hasEnded: false,
        error: undefined,
        wake() {},
      };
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
      socket.on("error", (error) => {
        connection.error ??= error;
        connection.wake();
      });
    },
    async read(id) {
      const connection = connectionOf(id);
      if (connection.unreadBytes === 0 && !connection.hasEnded && !connection.error) {
        await new Promise<void>((resolve) => {
          connection.wake = resolve;
        });
      }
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
  };
}

/**
 * Sockets are numbered from here, far above any real descriptor. A real one would not do: Node closes it as soon as the
 * peer resets, and the system then gives its number to the next file or socket.
 */
const FIRST_SOCKET_NUMBER = 2 ** 30;

export class NodeNetwork implements Network {
  isClosed = false;
  private readonly bridge = new Bridge(socketOperations, connectToAny);
  private nextNumber = FIRST_SOCKET_NUMBER;

  connect(host: string, port: number): Socket {
    // Node would take an empty name for this machine.
    if (host === "") throw systemError("ENOTFOUND", "Name or service not known");
    const id = this.nextNumber++;
    reserveDescriptors();
    this.openBridge().call("connect", id, host, port);
    return {
      descriptor: id,
      read: () => this.openBridge().call("read", id),
      write: (bytes) => this.openBridge().call("write", id, bytes),
      close: () => {
        if (!this.isClosed) this.bridge.call("close", id);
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

  private openBridge(): Bridge<SocketOperations> {
    if (this.isClosed) throw systemError("ECONNABORTED", "The connection was given up");
    return this.bridge;
  }
}
