// The parts of URL (stdlib/std/0.8.0/url.mt) and of a request's target that Myst cannot express.
import { hasStrays } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";
import { intrinsics } from "../declaration.js";
import { optional, text } from "../parameters.js";
import { brokenEscapeIn, decodePairs, percentDecode, percentEncode } from "./percent-encoding.js";

const since = "0.8.0";

const DEFAULT_PORTS = new Map([
  ["ftp", 21],
  ["http", 80],
  ["https", 443],
  ["ws", 80],
  ["wss", 443],
]);

const urls = intrinsics();

/** Quotes a URL for a message, without any name and password in it. */
export const showUrl = (runtime: Runtime, url: string): string =>
  runtime.stringifier.briefInspect(toMystString(url.replace(/\/\/[^/]*@/, "//")));

const orNil = (part: string): Value => (part === "" ? undefined : toMystString(part));

urls.method(
  "__url_parts",
  [text("text"), optional(text("base"))],
  { since, doc: "The fields of a URL, in a List. With a base, the text may be relative." },
  (runtime, _, written, base) => {
    const url = runtime.host.platform.parseUrl(written, base);
    if (url === undefined) {
      const expected =
        base === undefined ? "such as https://example.com/path" : `relative to ${showUrl(runtime, base)}`;
      throw runtime.error("ArgumentError", `Invalid URL: ${showUrl(runtime, written)} (expected one ${expected})`);
    }
    const scheme = url.protocol.slice(0, -1);
    const port = url.port === "" ? DEFAULT_PORTS.get(scheme) : Number(url.port);
    const [host, query, fragment] = [url.hostname, url.search.slice(1), url.hash.slice(1)].map(orNil);
    return runtime.list([scheme, host, port, url.pathname, query, fragment]);
  },
);

urls.method("__default_port", [text("scheme")], { since, doc: "The port that a URL may leave out." }, (_, __, scheme) =>
  DEFAULT_PORTS.get(scheme),
);

urls.method("__url_encode", [text("text")], { since, doc: "Escapes one part of a URL." }, (_, __, part) =>
  percentEncode(part),
);

urls.method("__url_decode", [text("text")], { since, doc: "Unescapes one part of a URL." }, (runtime, _, part) => {
  const broken = brokenEscapeIn(part);
  if (broken === undefined) return toMystString(percentDecode(part));
  throw runtime.error("ArgumentError", `Invalid escape in a URL: '${broken}' (expected two hex digits after the %)`);
});

function checkedText(runtime: Runtime, decoded: string, where: string): MystString {
  if (hasStrays(decoded)) throw runtime.error("ParseError", `The request's ${where} is not UTF-8`);
  return toMystString(decoded);
}

urls.method(
  "__path_segments",
  [text("path")],
  { since, doc: "The decoded parts of a request's path, without the empty ones." },
  (runtime, _, path) => {
    if (brokenEscapeIn(path) !== undefined) {
      throw runtime.error("ParseError", "The request's path has a % without two hex digits after it");
    }
    const segments = path.match(/[^/]+/g) ?? [];
    return runtime.list(segments.map((segment) => checkedText(runtime, percentDecode(segment), "path")));
  },
);

urls.method(
  "__decode_pairs",
  [text("text"), text("where")],
  { since, doc: "A request's query or form as a Map. Of a name's several values, the last one counts." },
  (runtime, _, encoded, where) => {
    const pairs = runtime.map();
    for (const [name, value] of decodePairs(encoded)) {
      pairs.set(checkedText(runtime, name, where), checkedText(runtime, value, where));
    }
    return pairs;
  },
);

export const urlIntrinsics = [urls];
