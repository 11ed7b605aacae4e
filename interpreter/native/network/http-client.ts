// The intrinsics behind HTTP's requests (stdlib/std/0.8.0/http.mt). Each gives the arguments for a Reply.

import { NO_BYTES } from "../../host/bytes.js";
import { WRITING } from "../../host/errors.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystMap } from "../../runtime/values/map.js";
import { bytesToString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { bytes, newBytes } from "../bytes/value.js";
import { intrinsics } from "../declaration.js";
import { anything, map, text } from "../parameters.js";
import { onPath, withoutNul } from "../system/failures.js";
import { ClientCall, type Head } from "./client-call.js";
import type { Options } from "./client-requests.js";
import { checkHeaders, headerMap, listOf } from "./headers.js";

const since = "0.8.0";

/** How much of a failed download's body is held, whatever its `max_body:`. */
const MOST_ERROR_BYTES = 250_000_000;

const client = intrinsics();

const optionsIn =
  (runtime: Runtime, options: MystMap): Options =>
  (name) =>
    options.get(runtime.symbol(name));

function perform(runtime: Runtime, call: ClientCall, takeBody: (head: Head) => Uint8Array): Value {
  return runtime.ensures.protect(
    () => {
      const head = call.send();
      return runtime.list([head.status, head.headers, newBytes(runtime, takeBody(head)), call.url]);
    },
    () => call.finish(),
  );
}

client.method("__http_request", [map("options")], { since, doc: "Makes a request." }, (runtime, _, options) => {
  const call = new ClientCall(runtime, optionsIn(runtime, options), "the whole call");
  return perform(runtime, call, () => call.readAll(call.maxBody));
});

client.method(
  "__http_download",
  [map("options"), text("path")],
  { since, doc: "Makes a request, and saves the body of a 2xx." },
  (runtime, _, options, path) => {
    withoutNul(runtime, path);
    const call = new ClientCall(runtime, optionsIn(runtime, options), "each silence");
    return perform(runtime, call, ({ status }) => {
      if (status < 200 || status > 299) return call.readAll(Math.min(call.maxBody, MOST_ERROR_BYTES));
      onPath(runtime, path, `${WRITING} '${path}'`, (files) =>
        files.writeAtomically(path, call.pieces(call.maxBody), { createFolder: files.createUniqueFolder }),
      );
      return NO_BYTES;
    });
  },
);

client.method(
  "__http_headers",
  [anything("headers")],
  { since, doc: "The headers as they would arrive, had they been sent." },
  (runtime, _, headers) => headerMap(runtime, listOf(checkHeaders(runtime, headers))),
);

client.method(
  "__bytes_as_text",
  [bytes("bytes")],
  { since, doc: "A String of the same bytes, whether or not they are UTF-8." },
  (_, __, content) => bytesToString(content),
);

export const httpClientIntrinsics = [client];
