// The HTTP client, for the program's thread. It waits for a thread of its own, which holds the connections.
import type { HttpClient, OutgoingRequest, ReplyHead } from "../../http.js";
import { connectToAny, within } from "../connecting.js";
import { reserveDescriptors } from "../open-files.js";
import { Bridge } from "../threads.js";
import { clientOperations } from "./client-thread.js";
import { createDialer } from "./dialer.js";
import { basicAuthorization, routeTo } from "./route.js";

export class NodeHttpClient implements HttpClient {
  isClosed = false;
  private readonly bridge = new Bridge(clientOperations, createDialer, connectToAny, within);
  /** True from a request until its reply has been read to the end. */
  private isUnderWay = false;

  send(request: OutgoingRequest, environment: ReadonlyMap<string, string>, seconds?: number): ReplyHead {
    const url = new URL(request.url);
    const route = routeTo(url, environment);
    // A proxy gets a plain request as it is, and a secure one through a tunnel.
    const relay = route.target.isSecure ? undefined : route.proxy;
    const defaults = {
      host: url.host,
      authorization: basicAuthorization(url),
      "proxy-authorization": relay?.authorization,
    };
    const names = request.headers.filter((_, index) => index % 2 === 0);
    const added = Object.entries(defaults).flatMap(([name, value]) =>
      value === undefined || names.includes(name) ? [] : [name, value],
    );
    const target = `${relay ? url.origin : ""}${url.pathname}${url.search}`;
    const { method, headers, body } = request;
    reserveDescriptors();
    this.isUnderWay = true;
    return this.bridge.call("send", { route, method, target, headers: [...added, ...headers], body }, seconds);
  }

  read(seconds?: number): Uint8Array {
    const piece = this.bridge.call("read", seconds);
    if (piece.length === 0) this.isUnderWay = false;
    return piece;
  }

  discard(): void {
    if (this.isUnderWay && !this.isClosed) this.bridge.call("discard");
    this.isUnderWay = false;
  }

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    this.isClosed = true;
    this.bridge.close();
  }
}
