// The client's side of an exchange, on node:http. This runs on the thread.
import type { Agent, ClientRequest, IncomingMessage, RequestOptions } from "node:http";
import type { Duplex, Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import type { HeaderList, ReplyHead } from "../../http.js";
import type { connectToAny, within } from "../connecting.js";
import type { createDialer } from "./dialer.js";
import type { Route } from "./route.js";

export interface RoutedRequest {
  readonly route: Route;
  readonly method: string;
  /** What stands in the request's first line. */
  readonly target: string;
  readonly headers: HeaderList;
  readonly body: Uint8Array | undefined;
}

export type ClientOperations = {
  send(request: RoutedRequest, seconds: number | undefined): Promise<ReplyHead>;
  read(seconds: number | undefined): Promise<Uint8Array>;
  discard(): void;
};

interface Exchange {
  /** Stops a connection that is being made. */
  readonly dialling: AbortController;
  request?: ClientRequest;
  response?: IncomingMessage;
  pieces?: AsyncIterator<Buffer>;
}

/** An Agent hands the options of a request on to its `createConnection`. */
interface DialOptions extends RequestOptions {
  readonly route: Route;
  readonly dialling: AbortSignal;
}

export function clientOperations(
  dialer: typeof createDialer,
  connect: typeof connectToAny,
  limit: typeof within,
): ClientOperations {
  const IDLE_MILLISECONDS = 30_000;
  const MOST_IDLE_CONNECTIONS = 32;
  const MOST_HEADER_BYTES = 1 << 16;
  const SAFE_TO_REPEAT = ["GET", "HEAD", "PUT", "DELETE", "OPTIONS"];
  const http = process.getBuiltinModule("node:http");
  const dial = dialer(connect);
  let current: Exchange | undefined;

  const agent: Agent = Object.assign(new http.Agent({ keepAlive: true, timeout: IDLE_MILLISECONDS }), {
    // Connections are pooled under this name.
    getName: ({ route }: DialOptions) => JSON.stringify(route),
    createConnection(
      { route, dialling }: DialOptions,
      done: (error: Error | null, socket?: Duplex) => void,
    ): undefined {
      // A program that visits many servers would otherwise run out of descriptors.
      const idle = Object.values(agent.freeSockets).flat();
      if (idle.length >= MOST_IDLE_CONNECTIONS) idle[0]?.destroy();
      dial(route, dialling).then((socket) => done(null, socket), done);
    },
  });

  function transmit(routed: RoutedRequest, exchange: Exchange): Promise<IncomingMessage> {
    const { route, method, target: path, headers, body } = routed;
    const dialling = exchange.dialling.signal;
    const options: DialOptions = { agent, method, path, headers, route, dialling, maxHeaderSize: MOST_HEADER_BYTES };
    return new Promise((resolve, reject) => {
      const request = http.request(options);
      exchange.request = request;
      request.on("response", (response) => {
        exchange.response = response.on("error", () => {});
        resolve(response);
      });
      request.on("upgrade", (_, socket) => {
        socket.destroy();
        reject(new Error("The server switched to another protocol"));
      });
      request.on("error", (error: NodeJS.ErrnoException) => {
        const { response } = exchange;
        // Node would take a reset for the end of a body that has no stated length.
        if (response) return void (response.complete || response.destroy(error));
        // The server may have closed an idle connection just as it was used again.
        const isStale = request.reusedSocket && (error.code === "ECONNRESET" || error.code === "EPIPE");
        if (isStale && !dialling.aborted && SAFE_TO_REPEAT.includes(method)) resolve(transmit(routed, exchange));
        else reject(error);
      });
      request.end(body);
    });
  }

  function decoderFor({ headers, statusCode }: IncomingMessage, method: string): (Transform & Zlib) | undefined {
    const isEmpty = method === "HEAD" || statusCode === 204 || statusCode === 304;
    const encoding = isEmpty ? undefined : headers["content-encoding"]?.toLowerCase();
    if (encoding === "br") return process.getBuiltinModule("node:zlib").createBrotliDecompress();
    if (encoding !== "gzip" && encoding !== "x-gzip" && encoding !== "deflate") return undefined;
    return process.getBuiltinModule("node:zlib").createUnzip();
  }

  async function* decoded(response: IncomingMessage, decoder: Transform & Zlib): AsyncGenerator<Buffer> {
    try {
      yield* process.getBuiltinModule("node:stream").pipeline(response, decoder, () => {});
    } catch (error) {
      // Servers call an empty body compressed too.
      if ((error as NodeJS.ErrnoException).code !== "Z_BUF_ERROR" || decoder.bytesWritten > 0) throw error;
    }
  }

  function explain(error: NodeJS.ErrnoException): Error {
    const { code = "", message } = error;
    if (code.startsWith("HPE_")) return new Error(`The reply is not valid HTTP (${message.replace(/^.*?: /, "")})`);
    if (/^Z_|^ERR__ERROR_/.test(code)) return new Error(`The reply cannot be decompressed (${message})`);
    if (message === "socket hang up") return new Error("The server closed the connection without a reply");
    return message === "aborted" ? new Error("The connection ended before the reply was whole") : error;
  }

  function discard(): void {
    const { dialling, request, response } = current ?? {};
    current = undefined;
    if (response?.complete && request?.writableFinished) {
      // Reading to the end frees the connection for the next request.
      response.unpipe().removeAllListeners("readable").resume();
    } else {
      dialling?.abort();
      request?.destroy();
    }
  }

  async function waitFor<T>(work: Promise<T>, seconds: number | undefined): Promise<T> {
    try {
      return await limit(seconds, work);
    } catch (error) {
      const explained: NodeJS.ErrnoException = explain(error as Error);
      // Without a code, the Bridge would call it an I/O error, and the message would be lost.
      explained.code ??= "EHTTP";
      throw explained;
    }
  }

  // The program's thread is blocked, and would never hear that this one had died.
  process.on("uncaughtException", (error) => current?.request?.destroy(error));
  return {
    async send(routed, seconds) {
      discard();
      const exchange: Exchange = { dialling: new AbortController() };
      current = exchange;
      const response = await waitFor(transmit(routed, exchange), seconds);
      const { statusCode: status = 0, rawHeaders } = response;
      const decoder = decoderFor(response, routed.method);
      exchange.pieces = decoder ? decoded(response, decoder) : response[Symbol.asyncIterator]();
      const isOutdated = (index: number): boolean => /^content-(encoding|length)$/i.test(rawHeaders[index & ~1]);
      return { status, headers: decoder ? rawHeaders.filter((_, index) => !isOutdated(index)) : rawHeaders };
    },
    async read(seconds) {
      const piece = await waitFor((current as Required<Exchange>).pieces.next(), seconds);
      return piece.done ? new Uint8Array() : piece.value;
    },
    discard,
  };
}
