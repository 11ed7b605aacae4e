// The loop of a server: each request goes through the block, and whatever happens there, it gets a reply.
import { NO_BYTES } from "../../host/bytes.js";
import type { HttpServer, IncomingRequest, OutgoingReply } from "../../host/http.js";
import { shapeOf } from "../../runtime/abi.js";
import { Break, type Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import type { Functor } from "../../runtime/values/functors.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Instance, Outcome, Value } from "../../runtime/values/values.js";
import { newBytes } from "../bytes/value.js";
import { callSystem } from "../system/failures.js";
import { fromWire, headerMap } from "./headers.js";
import { replyOf, textReply } from "./server-replies.js";

const ONE_ARGUMENT = shapeOf(1, false);

/** A client that takes the server for a proxy sends a whole URL. */
const withoutOrigin = (target: string): string => target.replace(/^[a-z]+:\/\/[^/?]*\/?/i, "/");

/** The variables are those that `initialize` sets, in stdlib/std/0.8.0/http-messages.mt. */
function requestOf(runtime: Runtime, type: MystType, { method, target, headers, body }: IncomingRequest): Instance {
  const request = new type.Instance();
  request.i_method = runtime.symbol(method.toLowerCase());
  request.i_target = toMystString(fromWire(withoutOrigin(target)));
  request.i_headers = headerMap(runtime, headers);
  request.i_bytes = newBytes(runtime, body ?? NO_BYTES);
  return request;
}

function replyToFailure(
  runtime: Runtime,
  failure: Failure,
  request: Instance,
  incoming: IncomingRequest,
): OutgoingReply {
  const { value } = failure;
  // A request remembers the error that it raised over what the client had sent.
  if (value !== undefined && value === request.i_refusal) return textReply(runtime, 400, (value as Instance).i_message);
  const [path] = incoming.target.split("?");
  runtime.host.stderr.write(`Answered ${incoming.method} ${path.replace(/[^!-~]/g, "?")} with 500, because of this:\n`);
  runtime.options.report(failure);
  return textReply(runtime, 500, "Internal Server Error");
}

/** Serves until `isDone` or the server is closed, or until the block breaks, and then returns the break's value. */
export function serveRequests(
  runtime: Runtime,
  self: Value,
  server: HttpServer,
  block: Functor,
  isDone: () => boolean,
): Value {
  const { host, ensures, signals } = runtime;
  const type = runtime.container("Std", "HTTP", "Request") as MystType;
  const depth = ensures.pending.length;
  const next = (): IncomingRequest => server.next();
  host.flush();
  while (!isDone() && !server.isClosed) {
    const incoming = callSystem(runtime, "Error serving", next);
    const request = requestOf(runtime, type, incoming);
    let reply: OutgoingReply | undefined;
    let outcome: Outcome;
    try {
      outcome = block.run(self, ONE_ARGUMENT, request);
      if (outcome !== null) reply = replyOf(runtime, outcome);
    } catch (error) {
      outcome = error instanceof Break ? signals.send(error) : runtime.caught(error);
    }
    if (ensures.runLeftOver(depth, outcome) === null) {
      const signal = signals.pending;
      if (signal instanceof Break) return signal.value;
      reply = replyToFailure(runtime, signal, request, incoming);
    }
    // What the block wrote is delivered before the client hears of it.
    host.flush();
    server.reply(reply as OutgoingReply);
  }
  return undefined;
}
