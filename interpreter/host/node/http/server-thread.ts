// The server's connections, on node:http. This runs on the thread, and passes whole requests on as they arrive.
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import type { MessagePort } from "node:worker_threads";
import type { Body, HeaderList, HttpServerOptions } from "../../http.js";

// These cross as arrays, with a request's headers on the lines of one text, because that is quickest to copy.
export type RequestMessage = [id: number, method: string, target: string, headers: string, body?: Uint8Array];
export type ReplyMessage = [id: number, status: number, headers: HeaderList, body: Body];

export type ToThread =
  | ReplyMessage
  | { readonly listen: HttpServerOptions }
  /** The request with the id `unanswered` gets a 503, if it still waits. */
  | { readonly settle: "replies" | "all"; readonly unanswered: number };

export type FromThread =
  | RequestMessage
  | { readonly port: number }
  | { readonly error: Pick<NodeJS.ErrnoException, "code" | "errno" | "message"> };

/** The first of the counters is of the messages that the thread has posted, and the second of the times it has settled. */
export function runServer(port: MessagePort, counters: Int32Array): void {
  const MOST_WAITING_REQUESTS = 10_000;
  /** So that one client, which sends without reading, cannot fill the queue. */
  const MOST_WAITING_OF_ONE_CONNECTION = 1000;
  const MOST_WAITING_BYTES = 1_000_000_000;
  const SILENT_READER_MILLISECONDS = 60_000;
  const SETTLING_MILLISECONDS = 5000;
  const http = process.getBuiltinModule("node:http");
  const waiting = new Map<number, { readonly response: ServerResponse; readonly size: number }>();
  /** Each open connection, with the ids of its requests that wait. */
  const sockets = new Map<Socket, Set<number>>();
  const server: Server = http.createServer({
    headersTimeout: 60_000,
    requestTimeout: 300_000,
    connectionsCheckingInterval: 5000,
  });
  let maxBody = 0;
  let heldBytes = 0;
  let lastId = 0;
  let isClosing = false;

  function count(counter: number): void {
    Atomics.add(counters, counter, 1);
    Atomics.notify(counters, counter);
  }

  function post(message: FromThread): void {
    port.postMessage(message);
    count(0);
  }

  function send(response: ServerResponse, status: number, given: HeaderList, body: Body): void {
    // With text for a body, Node would encode the headers' bytes as UTF-8 once more.
    const bytes = typeof body === "string" ? Buffer.from(body) : body;
    const headers = status === 204 || status === 304 ? [...given] : [...given, "content-length", `${bytes.length}`];
    if (isClosing) response.shouldKeepAlive = false;
    response.writeHead(status, headers).end(bytes);
    if (response.writableLength > 0) response.setTimeout(SILENT_READER_MILLISECONDS);
  }

  function refuse(response: ServerResponse, status: number): void {
    send(response, status, ["content-type", "text/plain; charset=utf-8"], http.STATUS_CODES[status] as string);
  }

  function take(id: number): ServerResponse | undefined {
    const { response, size = 0 } = waiting.get(id) ?? {};
    waiting.delete(id);
    heldBytes -= size;
    if (response) sockets.get(response.req.socket)?.delete(id);
    return response;
  }

  function handOver(request: IncomingMessage, response: ServerResponse, body?: Uint8Array): void {
    const ofConnection = sockets.get(request.socket);
    if (ofConnection === undefined) return;
    const isGreedy = ofConnection.size >= MOST_WAITING_OF_ONE_CONNECTION;
    if (isClosing || isGreedy || waiting.size >= MOST_WAITING_REQUESTS) {
      refuse(response, 503);
      return;
    }
    const size = body?.length ?? 0;
    heldBytes += size;
    const id = ++lastId;
    ofConnection.add(id);
    waiting.set(id, { response, size });
    const message: RequestMessage = [
      id,
      request.method as string,
      request.url as string,
      request.rawHeaders.join("\n"),
      body,
    ];
    // A response gets its socket once the one before it has left. So a client that never reads costs just one reply.
    if (response.socket) post(message);
    else response.once("socket", () => waiting.has(id) && post(message));
  }

  function admit(socket: Socket): void {
    const ids = new Set<number>();
    sockets.set(socket, ids);
    socket.on("close", () => {
      // The program will never hear of the requests whose turn had not come.
      for (const id of ids) if (!waiting.get(id)?.response.socket) take(id);
      sockets.delete(socket);
    });
  }

  /** The rest of a body that is refused is read and dropped. To hang up could keep the reply from the client. */
  function collect(request: IncomingMessage, response: ServerResponse): void {
    let chunks: Buffer[] = [];
    let size = 0;
    const letGo = (): void => {
      request.off("data", onData).off("end", onEnd);
      heldBytes -= size;
      chunks = [];
      size = 0;
    };
    const onData = (chunk: Buffer): void => {
      chunks.push(chunk);
      size += chunk.length;
      heldBytes += chunk.length;
      const refusal = size > maxBody ? 413 : heldBytes - size > MOST_WAITING_BYTES ? 503 : undefined;
      if (refusal === undefined) return;
      letGo();
      refuse(response, refusal);
    };
    const onEnd = (): void => {
      // Buffer.concat would give a part of a pool, all of which would be copied to the program's thread.
      const body = Buffer.allocUnsafeSlow(size);
      chunks.reduce((offset, chunk) => offset + chunk.copy(body, offset), 0);
      letGo();
      handOver(request, response, body);
    };
    request.on("data", onData).on("end", onEnd).on("close", letGo);
  }

  function receive(request: IncomingMessage, response: ServerResponse, awaitsConsent = false): void {
    const length = Number(request.headers["content-length"] ?? 0);
    if (awaitsConsent && length <= maxBody) response.writeContinue();
    if (length > maxBody) refuse(response, 413);
    else if (length > 0 || request.headers["transfer-encoding"]) collect(request, response);
    else handOver(request, response);
  }

  function listen(options: HttpServerOptions): void {
    maxBody = options.maxBody;
    // Otherwise a client that shuts its side once it has sent a request, as `nc` does, gets no reply.
    Object.assign(server, { httpAllowHalfOpen: true });
    server.on("request", receive).on("checkContinue", (request, response) => receive(request, response, true));
    server.on("connection", admit);
    // Once it listens, an error is of one connection that could not be accepted.
    server.on("error", (error) => server.listening || fail(error));
    server.listen(options.port, options.host, () => post({ port: (server.address() as AddressInfo).port }));
  }

  async function settle(closes: boolean, unanswered: number): Promise<void> {
    isClosing = closes;
    // The `close` of node:http would also cut the replies that are still on their way.
    if (closes) process.getBuiltinModule("node:net").Server.prototype.close.call(server);
    for (const id of closes ? [...waiting.keys()] : [unanswered]) {
      const response = take(id);
      if (response) refuse(response, 503);
    }
    const deadline = performance.now() + SETTLING_MILLISECONDS;
    do await new Promise((resolve) => setTimeout(resolve, 2));
    while (performance.now() < deadline && [...sockets.keys()].some((socket) => socket.writableLength > 0));
    if (closes) for (const socket of sockets.keys()) socket.destroy();
    count(1);
  }

  function fail({ code = "EIO", errno, message }: NodeJS.ErrnoException): void {
    post({ error: { code, errno, message } });
  }

  // The program's thread is blocked, and would never hear that this one had died.
  process.on("uncaughtException", fail);
  port.on("message", (message: ToThread) => {
    if (Array.isArray(message)) {
      const response = take(message[0]);
      if (response) send(response, message[1], message[2], message[3]);
    } else if ("listen" in message) listen(message.listen);
    else void settle(message.settle === "all", message.unanswered);
  });
}
