// One call of the client, through its redirects to the end of the last reply, within its limits.

import { concatBytes } from "../../host/bytes.js";
import type { HttpClient } from "../../host/http.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystMap } from "../../runtime/values/map.js";
import { isNumeric, toNumber } from "../../runtime/values/numbers.js";
import { textOf } from "../../runtime/values/strings.js";
import { cutText } from "../../runtime/values/text-budget.js";
import type { MystString } from "../../runtime/values/values.js";
import { checkSeconds, lateFailure, waitForNetwork } from "../system/network-waits.js";
import { type ClientRequest, firstRequest, isHttp, type Options, outgoing, redirected } from "./client-requests.js";
import { headerMap } from "./headers.js";
import { limitOf, wrongOption } from "./options.js";
import { showUrl } from "./url.js";

const REDIRECTS = [301, 302, 303, 307, 308];

export interface Head {
  readonly status: number;
  readonly headers: MystMap;
}

const clientHolder = (): { client?: HttpClient } => ({});

/** One client serves all of a VM's requests, so that they share its connections. */
function clientOf(runtime: Runtime): HttpClient {
  const holder = runtime.state(clientHolder);
  if (holder.client === undefined || holder.client.isClosed) {
    holder.client = runtime.host.platform.openHttpClient();
    runtime.host.resources.add(holder.client);
  }
  return holder.client;
}

export class ClientCall {
  /** The most bytes that the reply's body may have. */
  readonly maxBody: number;
  private request: ClientRequest;
  private readonly seconds: number | undefined;
  /** Undefined if a redirect is a reply like any other. */
  private readonly mostRedirects: number | undefined;
  private readonly client: HttpClient;
  private readonly start: number;

  constructor(
    private readonly runtime: Runtime,
    option: Options,
    private readonly timeoutCovers: "the whole call" | "each silence",
  ) {
    const [timeout, redirects] = [option("timeout"), option("redirects")];
    if (timeout !== undefined && !isNumeric(timeout)) throw wrongOption(runtime, "timeout", timeout, "a number or nil");
    this.request = firstRequest(runtime, option);
    this.seconds = checkSeconds(runtime, timeout === undefined ? undefined : toNumber(timeout));
    this.mostRedirects = redirects === false ? undefined : limitOf(runtime, "redirects", redirects);
    this.maxBody = limitOf(runtime, "max_body", option("max_body"));
    this.client = waitForNetwork(runtime, this.action, undefined, () => clientOf(runtime));
    this.start = runtime.host.clock.monotonicSeconds();
  }

  /** Where the latest request went, without any name and password. */
  get url(): string {
    const { origin, pathname, search } = this.request.url;
    return `${origin}${pathname}${search}`;
  }

  /** Sends the request, follows the redirects, and returns the head of the last reply. */
  send(): Head {
    const { runtime, mostRedirects } = this;
    const { host } = runtime;
    host.flush();
    for (let followed = 0; ; followed++) {
      const { status, headers: list } = this.wait((seconds) =>
        this.client.send(outgoing(this.request), host.environment, seconds),
      );
      const headers = headerMap(runtime, list);
      const location = REDIRECTS.includes(status) ? (headers.get("location") as MystString | undefined) : undefined;
      if (location === undefined || mostRedirects === undefined) return { status, headers };
      if (followed === mostRedirects) {
        throw this.failure(
          `Too many redirects (\`redirects:\` is ${mostRedirects}; with \`false\`, a redirect is the reply)`,
        );
      }
      const url = host.platform.parseUrl(textOf(location), this.request.url.href);
      if (!isHttp(url))
        throw this.failure(`It redirects to ${showUrl(runtime, textOf(location))}, which is no HTTP URL`);
      this.request = redirected(this.request, status, url);
    }
  }

  /** Yields each piece of the body as it arrives. */
  *pieces(limit: number): Generator<Uint8Array> {
    for (let size = 0; ; ) {
      const piece = this.wait((seconds) => this.client.read(seconds));
      if (piece.length === 0) return;
      size += piece.length;
      if (size > limit)
        throw this.failure(`The reply's body has more than ${limit} bytes (\`max_body:\` sets the limit)`);
      yield piece;
    }
  }

  readAll(limit: number): Uint8Array {
    return concatBytes([...this.pieces(limit)]);
  }

  /** Lets go of the connection, if the reply has not been read to its end. */
  finish(): undefined {
    this.client.discard();
  }

  /** The query is left out, since it may hold a secret. */
  private get action(): string {
    const { origin, pathname } = this.request.url;
    return `Error requesting '${cutText(`${origin}${pathname}`, this.runtime.stringifier.briefLength)}'`;
  }

  private failure(reason: string): Failure {
    return this.runtime.error("IOError", `${this.action}: ${reason}`);
  }

  private wait<T>(work: (seconds: number | undefined) => T): T {
    const { runtime, seconds, action } = this;
    const spent = this.timeoutCovers === "the whole call" ? runtime.host.clock.monotonicSeconds() - this.start : 0;
    const left = seconds === undefined ? undefined : seconds - spent;
    if (left !== undefined && left <= 0) throw lateFailure(runtime, action, seconds);
    return waitForNetwork(runtime, action, seconds, () => work(left));
  }
}
