// The way to a server: straight, or through a proxy. undici's own proxy agents give their steps no time limit of ours,
// and hide what a proxy answered, so undici only speaks HTTP over the sockets that are opened here.
import { once } from "node:events";
import { isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { Client, type Dispatcher } from "undici";
import { secureContext } from "./certificates.js";
import { ProxyError, ProxyRefusal } from "./errors.js";
import {
  basicAuthorization,
  type Endpoint,
  endpointOf,
  isSocks,
  loginOf,
  type ProxyServer,
  proxyFor,
} from "./proxy.js";
import { addressesOf, connectTcp } from "./tcp.js";

const DEFAULT_TIMEOUT_SECONDS = 15;
/** A longer timer would fire at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const PROXY_LOGIN_NEEDED = 407;

function timeout(): number {
  const seconds = Number(process.env.MTENV_TIMEOUT);
  return Math.min(Math.ceil(1000 * (seconds > 0 ? seconds : DEFAULT_TIMEOUT_SECONDS)), LONGEST_TIMEOUT_MS);
}

/** Gives one step of connecting as long as a silence may last. */
function inTime<Result>(step: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" })), timeout());
    step.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function withTlsFor(url: URL, socket: Socket): Promise<Socket> {
  if (url.protocol !== "https:") return socket;
  const { host } = endpointOf(url);
  const servername = isIP(host) ? undefined : host;
  const secure = connectTls({ socket, host, servername, secureContext: secureContext(), ALPNProtocols: ["http/1.1"] });
  await inTime(
    once(
      secure.on("error", () => {}),
      "secureConnect",
    ),
  );
  return secure;
}

async function connectTo(url: URL, signal: AbortSignal): Promise<Socket> {
  return withTlsFor(url, await inTime(connectTcp(endpointOf(url), signal)));
}

/** Speaks HTTP over a socket that is open already. */
function clientOn(socket: Socket, url: URL, signal: AbortSignal): Client {
  let isUsed = false;
  const client = new Client(url.origin, {
    // undici would connect again for ever, where a connection closes before it has sent the request.
    connect: (_, done) => {
      const isOpen = !isUsed && !socket.destroyed;
      isUsed = true;
      queueMicrotask(() =>
        isOpen ? done(null, socket) : done(Object.assign(new Error("closed"), { code: "ECONNRESET" }), null),
      );
    },
    headersTimeout: timeout(),
    bodyTimeout: timeout(),
  });
  signal.addEventListener("abort", () => client.destroy());
  return client;
}

function proxyHeaders({ url }: ProxyServer): Record<string, string> {
  const authorization = basicAuthorization(url);
  return authorization ? { "proxy-authorization": authorization } : {};
}

async function httpTunnel(proxy: ProxyServer, target: URL, signal: AbortSignal): Promise<Socket> {
  const client = clientOn(await connectTo(proxy.url, signal), proxy.url, signal);
  const host = `${target.hostname}:${endpointOf(target).port}`;
  const request = { origin: proxy.url.origin, path: host, headers: { host, ...proxyHeaders(proxy) } };
  const { statusCode, headers, socket } = await inTime(client.connect(request));
  socket.on("error", () => {});
  if (statusCode >= 300) throw new ProxyRefusal(statusCode, [headers["retry-after"]].flat()[0]);
  return socket as Socket;
}

async function socksTunnel({ url }: ProxyServer, { host, port }: Endpoint, signal: AbortSignal): Promise<Socket> {
  const { SocksClient } = await import("socks");
  const type = url.protocol.startsWith("socks4") ? 4 : 5;
  // Plain SOCKS 4 cannot carry a name.
  const address = url.protocol === "socks4:" ? (await inTime(addressesOf(host, 4)))[0].address : host;
  const login = loginOf(url);
  const { socket } = await SocksClient.createConnection({
    command: "connect",
    existing_socket: await connectTo(url, signal),
    proxy: { ...endpointOf(url), type, userId: login?.user, password: login?.password },
    destination: { host: address, port },
    timeout: timeout(),
  });
  return socket;
}

async function blaming<Result>(proxy: ProxyServer, step: Promise<Result>): Promise<Result> {
  return step.catch((error: unknown) => {
    throw new ProxyError(proxy, error);
  });
}

async function connectThrough(proxy: ProxyServer, url: URL, signal: AbortSignal): Promise<Socket> {
  const tunnel = isSocks(proxy) ? socksTunnel(proxy, endpointOf(url), signal) : httpTunnel(proxy, url, signal);
  return withTlsFor(url, await blaming(proxy, tunnel));
}

/** Many proxies allow CONNECT only to port 443, so a plain request is handed to the proxy whole. */
async function getFromProxy(
  proxy: ProxyServer,
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Dispatcher.ResponseData> {
  const client = clientOn(await connectTo(proxy.url, signal), proxy.url, signal);
  const path = `${url.origin}${url.pathname}${url.search}`;
  const response = await client.request({
    method: "GET",
    path,
    headers: { ...headers, host: url.host, ...proxyHeaders(proxy) },
  });
  if (response.statusCode !== PROXY_LOGIN_NEEDED) return response;
  response.body.on("error", () => {});
  throw new ProxyRefusal(response.statusCode);
}

/** One GET, on a connection of its own, which lasts until `signal` closes it. */
export async function send(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Dispatcher.ResponseData> {
  const proxy = proxyFor(url);
  if (proxy && !isSocks(proxy) && url.protocol === "http:")
    return blaming(proxy, getFromProxy(proxy, url, headers, signal));
  const socket = await (proxy ? connectThrough(proxy, url, signal) : connectTo(url, signal));
  return clientOn(socket, url, signal).request({ method: "GET", path: `${url.pathname}${url.search}`, headers });
}
