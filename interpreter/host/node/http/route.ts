// How a URL is reached: through which proxy, by the variables that curl reads, and trusting which certificates.
import { orUndefined, systemError } from "../../errors.js";
import type { Address } from "../../network.js";

type Environment = ReadonlyMap<string, string>;

export interface Endpoint extends Address {
  /** The host and the port, as a URL has them. */
  readonly authority: string;
  readonly isSecure: boolean;
}

export interface ProxyServer extends Endpoint {
  /** The variable that names it, for messages. */
  readonly variable: string;
  readonly authorization: string | undefined;
}

export interface Route {
  readonly target: Endpoint;
  readonly proxy: ProxyServer | undefined;
  /** A file of certificates to trust besides Node's. */
  readonly certificateFile: string | undefined;
}

function endpointOf({ protocol, hostname, port: written }: URL): Endpoint {
  const isSecure = protocol === "https:";
  const port = written === "" ? (isSecure ? 443 : 80) : Number(written);
  return { host: hostname.replace(/^\[|\]$/g, ""), port, authority: `${hostname}:${port}`, isSecure };
}

/** Returns the header's value for the name and password in a URL, if it has any. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  const login = process.getBuiltinModule("node:querystring").unescape(`${username}:${password}`);
  return `Basic ${Buffer.from(login).toString("base64")}`;
}

function firstSet(environment: Environment, ...names: string[]): { variable: string; value: string } | undefined {
  for (const variable of names.flatMap((name) => [name, name.toUpperCase()])) {
    const value = environment.get(variable)?.trim();
    if (value) return { variable, value };
  }
  return undefined;
}

function isInNetwork(address: string, network: string): boolean {
  const { BlockList, isIPv6 } = process.getBuiltinModule("node:net");
  const family = isIPv6(address) ? "ipv6" : "ipv4";
  const [first, bits] = network.split("/");
  const list = new BlockList();
  // An entry that is no address of this family is refused, and so adds nothing.
  orUndefined(() => (bits ? list.addSubnet(first, Number(bits), family) : list.addAddress(first, family)));
  return list.check(address, family);
}

/** An entry of `no_proxy` is `*`, a domain, an address or a network. It may end in a port. */
function exempts(entry: string, { host, port }: Endpoint): boolean {
  const [, name = entry, onlyPort = port] = /^(\[.+\]|[^:]+):(\d+)$/.exec(entry) ?? [];
  if (Number(onlyPort) !== port) return false;
  if (name === "*") return true;
  if (process.getBuiltinModule("node:net").isIP(host)) return isInNetwork(host, name.replace(/[[\]]/g, ""));
  return `.${host}`.endsWith(`.${name.toLowerCase().replace(/^\*?\./, "")}`);
}

function proxyFor(target: Endpoint, environment: Environment): ProxyServer | undefined {
  const setting = firstSet(environment, target.isSecure ? "https_proxy" : "http_proxy", "all_proxy");
  if (setting === undefined) return undefined;
  const exemptions = firstSet(environment, "no_proxy")?.value.match(/[^,\s]+/g) ?? [];
  if (exemptions.some((entry) => exempts(entry, target))) return undefined;
  const { variable, value } = setting;
  const url = orUndefined(() => new URL(value.includes("://") ? value : `http://${value}`));
  if (url === undefined || !/^https?:$/.test(url.protocol)) {
    throw systemError(
      "EINVAL",
      `The variable ${variable} names no HTTP proxy. Set it to http://HOST:PORT, or unset it`,
    );
  }
  return { ...endpointOf(url), variable, authorization: basicAuthorization(url) };
}

export function routeTo(url: URL, environment: Environment): Route {
  const target = endpointOf(url);
  const certificateFile = environment.get("NODE_EXTRA_CA_CERTS") || undefined;
  return { target, proxy: proxyFor(target, environment), certificateFile };
}
