// The HTTP server, for the program's thread. It is no Bridge, so that requests can queue up while the program works.
import { systemError } from "../../errors.js";
import type { HttpServer, HttpServerOptions, IncomingRequest, OutgoingReply } from "../../http.js";
import { refuseEmptyHost } from "../sockets.js";
import { START_LIMIT_MILLISECONDS, sharedCounters, startThread, type Thread } from "../threads.js";
import { type FromThread, type RequestMessage, runServer, type ToThread } from "./server-thread.js";

const POSTED = 0;
const SETTLED = 1;

/** The thread gives up well before this, unless it has died. */
const SETTLING_LIMIT_MILLISECONDS = 10_000;

export class NodeHttpServer implements HttpServer {
  readonly port: number;
  isClosed = false;
  private readonly counters = sharedCounters(2);
  private readonly thread: Thread;
  private readonly threads = process.getBuiltinModule("node:worker_threads");
  private latestId = 0;

  constructor(options: HttpServerOptions) {
    refuseEmptyHost(options.host);
    this.thread = startThread(runServer, this.counters);
    this.post({ listen: options });
    try {
      this.port = (this.receive(START_LIMIT_MILLISECONDS) as { port: number }).port;
    } catch (error) {
      this.stopThread();
      throw error;
    }
  }

  next(): IncomingRequest {
    const [id, method, target, headers, body] = this.receive() as RequestMessage;
    this.latestId = id;
    return { method, target, headers: headers === "" ? [] : headers.split("\n"), body };
  }

  reply({ status, headers, body }: OutgoingReply): void {
    this.post([this.latestId, status, headers, body]);
  }

  settle(): void {
    if (!this.isClosed) this.waitToSettle("replies");
  }

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.waitToSettle("all");
    this.stopThread();
  }

  private post(message: ToThread): void {
    this.thread.port.postMessage(message);
  }

  private receive(limit?: number): FromThread {
    for (;;) {
      const seen = Atomics.load(this.counters, POSTED);
      const message: FromThread | undefined = this.threads.receiveMessageOnPort(this.thread.port)?.message;
      if (message && "error" in message) throw Object.assign(new Error(message.error.message), message.error);
      if (message) return message;
      if (Atomics.wait(this.counters, POSTED, seen, limit) === "timed-out") {
        throw systemError("ETIMEDOUT", "A thread did not start");
      }
    }
  }

  private waitToSettle(settle: "replies" | "all"): void {
    const seen = Atomics.load(this.counters, SETTLED);
    this.post({ settle, unanswered: this.latestId });
    Atomics.wait(this.counters, SETTLED, seen, SETTLING_LIMIT_MILLISECONDS);
  }

  private stopThread(): void {
    this.thread.port.close();
    void this.thread.worker.terminate();
  }
}
