// HTTP, as the interpreter sees it. A wait that outlasts its `seconds` fails with TIME_IS_UP (see network.ts).
import type { Resource } from "./host.js";
import type { Address } from "./network.js";

/** The parts of a URL, by their names in the WHATWG's standard. */
export type Url = Readonly<
  Record<
    | "href"
    | "origin"
    | "protocol"
    | "username"
    | "password"
    | "host"
    | "hostname"
    | "port"
    | "pathname"
    | "search"
    | "hash",
    string
  >
>;

/** Names and values in turn. Each character stands for one byte. */
export type HeaderList = readonly string[];

/** Text goes as UTF-8, and holds no stray bytes. */
export type Body = string | Uint8Array;

export interface OutgoingRequest {
  readonly method: string;
  readonly url: string;
  /** All that are to be sent, but for those that manage the connection. */
  readonly headers: HeaderList;
  readonly body: Uint8Array | undefined;
}

export interface ReplyHead {
  readonly status: number;
  /** If the body is compressed, these lack its encoding and length, since `read` decompresses it. */
  readonly headers: HeaderList;
}

/** Makes one request at a time, and keeps connections open for the next. */
export interface HttpClient extends Resource {
  readonly isClosed: boolean;
  /** Follows no redirect. The variables name the proxies, and the further certificates to trust. */
  send(request: OutgoingRequest, environment: ReadonlyMap<string, string>, seconds?: number): ReplyHead;
  /** Returns the next piece of the latest reply's body, and no bytes at its end. A body that was cut short is an error. */
  read(seconds?: number): Uint8Array;
  /** Gives up what is left of the latest request and its reply. */
  discard(): void;
}

export interface HttpServerOptions extends Address {
  /** A request with more bytes than this in its body is answered with 413. */
  readonly maxBody: number;
}

export interface IncomingRequest {
  readonly method: string;
  /** As it stands in the request's first line. Each character stands for one byte. */
  readonly target: string;
  readonly headers: HeaderList;
  readonly body: Uint8Array | undefined;
}

export interface OutgoingReply extends ReplyHead {
  readonly body: Body;
}

/** Reads and writes its connections by itself, and hands over the requests that have arrived whole, one at a time. */
export interface HttpServer extends Resource {
  readonly port: number;
  readonly isClosed: boolean;
  next(): IncomingRequest;
  /** Answers the latest request, without waiting. The server adds the body's length. */
  reply(reply: OutgoingReply): void;
  /** Answers the latest request with 503 if it has no reply, and waits a few seconds at most for all replies to leave. */
  settle(): void;
  /** Stops listening, and settles. The requests that still wait get a 503 too. */
  close(): void;
}
