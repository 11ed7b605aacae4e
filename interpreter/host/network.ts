// TCP, as the interpreter sees it.
import type { Resource } from "./host.js";

/** The code of the error for a wait that went on for longer than its `seconds`. Undefined seconds are no limit. */
export const TIME_IS_UP = "TIME_IS_UP";

export interface Socket {
  /** No other file or socket ever has this number. */
  readonly descriptor: number;
  /** Waits for bytes, and returns none at the end. */
  read(seconds?: number): Uint8Array;
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Listener {
  readonly port: number;
  accept(seconds?: number): { readonly socket: Socket; readonly peer: Address };
  /** The sockets that were accepted stay open. */
  close(): void;
}

/** The sockets of one VM. Closing the network closes them all. */
export interface Network extends Resource {
  readonly isClosed: boolean;
  connect(host: string, port: number, seconds?: number): Socket;
  /** Port 0 is any that is free. */
  listen(host: string, port: number): Listener;
}
