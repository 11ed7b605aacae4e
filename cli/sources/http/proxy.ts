// Which proxy a URL goes through, by the variables that curl reads.
import { BlockList, isIP } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { Failure } from "../../support/failure.js";
import { excerpt } from "../../support/text.js";
import { isUrl } from "../location.js";

const DEFAULT_PORTS: Record<string, number> = { "http:": 80, "https:": 443 };
const SOCKS_PORT = 1080;
const SCHEMES = ["http", "https", "socks", "socks4", "socks4a", "socks5", "socks5h"];

export interface Endpoint {
  /** Without the brackets of an IPv6 address. */
  host: string;
  port: number;
}

export interface ProxyServer {
  url: URL;
  /** The variable that names it, for messages. */
  variable: string;
}

export function endpointOf(url: URL): Endpoint {
  return {
    host: url.hostname.replace(/^\[(.*)\]$/, "$1"),
    port: Number(url.port) || (DEFAULT_PORTS[url.protocol] ?? SOCKS_PORT),
  };
}

/** A name alone counts too, since a token is often given so. */
export function loginOf({ username, password }: URL): { user: string; password: string } | undefined {
  return username || password ? { user: percentDecode(username), password: percentDecode(password) } : undefined;
}

export function basicAuthorization(url: URL): string | undefined {
  const login = loginOf(url);
  return login && `Basic ${Buffer.from(`${login.user}:${login.password}`).toString("base64")}`;
}

export function isSocks({ url }: ProxyServer): boolean {
  return url.protocol.startsWith("socks");
}

/** The first of the variables that is not empty, each in lower case and then in upper. */
function firstSet(...names: string[]): { variable: string; value: string } | undefined {
  return names
    .flatMap((name) => [name, name.toUpperCase()])
    .map((variable) => ({ variable, value: process.env[variable]?.trim() ?? "" }))
    .find(({ value }) => value !== "");
}

function isInRange(address: string, range: string): boolean {
  const [start, bits] = range.split("/");
  const [family, most] = isIP(address) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
  const length = bits === undefined ? most : Number(bits || NaN);
  if (isIP(start) !== isIP(address) || !Number.isInteger(length) || length < 0 || length > most) return false;
  const ranges = new BlockList();
  ranges.addSubnet(start, length, family);
  return ranges.check(address, family);
}

/** An entry of NO_PROXY is a domain, an address or a range of addresses. It may end in a port. */
function matchesEntry({ host, port }: Endpoint, entry: string): boolean {
  const [, written = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort !== undefined && Number(onlyPort) !== port) return false;
  if (isIP(host)) return isInRange(host, written.replace(/[[\]]/g, ""));
  const domain = written.toLowerCase().replace(/^\*?\.|\.$/g, "");
  return domain !== "" && `.${host.replace(/\.$/, "")}`.endsWith(`.${domain}`);
}

function isExempt(url: URL): boolean {
  const list = firstSet("no_proxy")?.value ?? "";
  return list === "*" || list.split(/[,\s]+/).some((entry) => matchesEntry(endpointOf(url), entry));
}

export function proxyFor(target: URL): ProxyServer | undefined {
  const names = target.protocol === "https:" ? ["https_proxy", "all_proxy", "http_proxy"] : ["http_proxy", "all_proxy"];
  const setting = isExempt(target) ? undefined : firstSet(...names);
  if (!setting) return undefined;
  const { variable, value } = setting;
  const url = URL.parse(isUrl(value) ? value : `http://${value}`);
  if (!url?.hostname) {
    const hint = "Write it as http://HOST:PORT, with characters such as / and # in a password percent-encoded.";
    throw new Failure(`${variable} is not a URL.`, hint);
  }
  const scheme = url.protocol.slice(0, -1);
  if (SCHEMES.includes(scheme)) return { url, variable };
  throw new Failure(
    `${variable} names a kind of proxy that mtenv does not know: ${excerpt(scheme)}.`,
    `Start it with one of ${SCHEMES.join(", ")}, or unset it.`,
  );
}
