// Turns what a server's block gives into a reply.
import type { OutgoingReply } from "../../host/http.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystMap } from "../../runtime/values/map.js";
import { isInteger } from "../../runtime/values/numbers.js";
import { isString } from "../../runtime/values/strings.js";
import { MystSymbol, type Value } from "../../runtime/values/values.js";
import { bytesOf } from "../bytes/value.js";
import { type Content, type ContentOption, contentOf, soleContent } from "./content.js";
import { checkHeaders, type Headers, listOf, setDefault } from "./headers.js";
import { wrongOption } from "./options.js";

const KEYS = "`status:`, `headers:`, and one of `body:`, `json:` and `html:`";

function assemble(status: number, headers: Headers, content: Content | undefined): OutgoingReply {
  // Text that looks like a page must not be taken for one.
  if (content?.type.startsWith("text/plain")) setDefault(headers, "x-content-type-options", "nosniff");
  if (content) setDefault(headers, "content-type", content.type);
  return { status, headers: listOf(headers), body: content?.body ?? "" };
}

export const textReply = (runtime: Runtime, status: number, body: Value): OutgoingReply =>
  assemble(status, new Map(), contentOf(runtime, "body", body));

function statusOf(runtime: Runtime, status: Value): number {
  if (!isInteger(status)) throw wrongOption(runtime, "status", status, "an Integer");
  if (typeof status === "number" && status >= 200 && status <= 599) return status;
  throw runtime.error("ArgumentError", `Invalid status: ${runtime.stringifier.brief(status)} (expected 200 to 599)`);
}

export function replyOf(runtime: Runtime, value: Value): OutgoingReply {
  if (isString(value) || bytesOf(value)) return textReply(runtime, 200, value);
  if (!(value instanceof MystMap)) {
    throw runtime.error("TypeError", `A reply must be a String, or a Map of ${KEYS}, got ${runtime.typeName(value)}`);
  }
  let status: Value;
  let headers: Value;
  const contents: [ContentOption, Value][] = [];
  for (const [key, part] of value) {
    const name = key instanceof MystSymbol ? key.name : undefined;
    if (name === "status") status = part;
    else if (name === "headers") headers = part;
    else if (name === "json") contents.push([name, part]);
    else if (name !== "body" && name !== "html") {
      const shown = runtime.stringifier.briefInspect(key);
      throw runtime.error("ArgumentError", `Unknown key in a reply: ${shown} (expected ${KEYS})`);
    } else if (part !== undefined) contents.push([name, part]);
  }
  return assemble(statusOf(runtime, status ?? 200), checkHeaders(runtime, headers), soleContent(runtime, contents));
}
