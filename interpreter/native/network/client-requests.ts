// The requests of one call of the client: the first from its options, and each further one from a redirect.
import type { OutgoingRequest, Url } from "../../host/http.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { MystSymbol, type Value } from "../../runtime/values/values.js";
import { type ContentOption, soleContent } from "./content.js";
import { checkHeaders, type Headers, listOf, setDefault, TOKEN } from "./headers.js";
import { wrongOption } from "./options.js";
import { encodePairs } from "./percent-encoding.js";
import { showUrl } from "./url.js";

export interface ClientRequest {
  readonly method: string;
  readonly url: Url;
  readonly headers: Headers;
  readonly body: Uint8Array | undefined;
}

/** Returns the value of one of a call's arguments. */
export type Options = (name: string) => Value;

const CONTENT_OPTIONS: readonly ContentOption[] = ["body", "json", "form"];
/** The others state a length even if they have no body. */
const METHODS_WITHOUT_BODY = ["GET", "HEAD", "DELETE", "OPTIONS"];
const FOR_ONE_ORIGIN = ["authorization", "cookie", "host", "proxy-authorization"];
const ABOUT_THE_BODY = ["content-type", "content-encoding", "content-language", "content-location"];

export const isHttp = (url: Url | undefined): url is Url => url?.protocol === "http:" || url?.protocol === "https:";

function methodOf(runtime: Runtime, given: Value): string {
  if (!(given instanceof MystSymbol || isString(given))) throw wrongOption(runtime, "method", given, "a Symbol");
  const method = given instanceof MystSymbol ? given.name : textOf(given);
  if (TOKEN.test(method) && !/^connect$/i.test(method)) return method.toUpperCase();
  throw runtime.error("ArgumentError", `Invalid method for a request: ${runtime.stringifier.briefInspect(given)}`);
}

function urlOf(runtime: Runtime, given: Value, query: Value): Url {
  const { platform } = runtime.host;
  const isUrl = isString(given) || runtime.builtins.dispatchOf(given).owner === runtime.container("Std", "URL");
  if (!isUrl) throw wrongOption(runtime, "url", given, "a String or a URL");
  const written = textOf(runtime.stringifier.stringOf(given));
  // The parser would drop a line break without a word, and so ask for another page.
  const url = /[\r\n]/.test(written.trim()) ? undefined : platform.parseUrl(written);
  if (!isHttp(url)) {
    const expected = "expected one such as https://example.com/path";
    throw runtime.error("ArgumentError", `Invalid URL for HTTP: ${showUrl(runtime, written)} (${expected})`);
  }
  if (query === undefined) return url;
  if (!(query instanceof MystMap)) throw wrongOption(runtime, "query", query, "a Map");
  const pairs = encodePairs(runtime, query);
  return pairs === "" ? url : (platform.parseUrl(`${url.search ? `${url.search}&` : "?"}${pairs}`, url.href) as Url);
}

export function firstRequest(runtime: Runtime, option: Options): ClientRequest {
  const method = methodOf(runtime, option("method"));
  const url = urlOf(runtime, option("url"), option("query"));
  const headers = checkHeaders(runtime, option("headers"));
  const given = CONTENT_OPTIONS.filter((name) => option(name) !== undefined);
  const content = soleContent(
    runtime,
    given.map((name) => [name, option(name)]),
  );
  setDefault(headers, "user-agent", `Myst/${runtime.level.version}`);
  setDefault(headers, "accept", "*/*");
  // A part of a compressed body could not be decompressed.
  setDefault(headers, "accept-encoding", headers.has("range") ? "identity" : "gzip");
  if (content) setDefault(headers, "content-type", content.type);
  return { method, url, headers, body: typeof content?.body === "string" ? encodeUtf8(content.body) : content?.body };
}

/** Returns the request that follows a redirect to `url`, as the Fetch standard has it. */
export function redirected(
  { method, url: from, headers, body }: ClientRequest,
  status: number,
  url: Url,
): ClientRequest {
  const becomesGet = status === 303 ? method !== "HEAD" : status <= 302 && method === "POST";
  const dropped = [...(becomesGet ? ABOUT_THE_BODY : []), ...(url.origin === from.origin ? [] : FOR_ONE_ORIGIN)];
  const kept: Headers = new Map([...headers].filter(([name]) => !dropped.includes(name)));
  return becomesGet ? { method: "GET", url, headers: kept, body: undefined } : { method, url, headers: kept, body };
}

export function outgoing({ method, url, headers, body }: ClientRequest): OutgoingRequest {
  const length = body || !METHODS_WITHOUT_BODY.includes(method) ? ["content-length", `${body?.length ?? 0}`] : [];
  return { method, url: url.href, headers: [...listOf(headers), ...length], body };
}
