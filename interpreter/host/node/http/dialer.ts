// Opens the client's connections: to a server or its proxy, through a tunnel, and with TLS. This runs on the thread.
import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import type { SecureContext } from "node:tls";
import type { connectToAny } from "../connecting.js";
import type { Endpoint, ProxyServer, Route } from "./route.js";

export type Dial = (route: Route, signal: AbortSignal) => Promise<Socket>;

export function createDialer(connect: typeof connectToAny): Dial {
  const { once } = process.getBuiltinModule("node:events");
  const contexts = new Map<string | undefined, SecureContext>();

  function certificatesIn(file: string): string[] {
    try {
      const text = process.getBuiltinModule("node:fs").readFileSync(file, "latin1");
      return text.match(/-----BEGIN [A-Z ]*CERTIFICATE-----[^-]+-----END [A-Z ]*CERTIFICATE-----/g) ?? [];
    } catch {
      return [];
    }
  }

  function contextFor(file: string | undefined): SecureContext {
    const { createSecureContext, rootCertificates } = process.getBuiltinModule("node:tls");
    const context =
      contexts.get(file) ?? createSecureContext(file ? { ca: [...rootCertificates, ...certificatesIn(file)] } : {});
    contexts.set(file, context);
    return context;
  }

  function explainTls(error: Error & { code?: string; reason?: string }, file: string | undefined): Error {
    if (error.code?.startsWith("ERR_SSL_")) return new Error(`The TLS handshake failed (${error.reason})`);
    if (!/SELF_SIGNED|^UNABLE_TO_/.test(error.code ?? "")) return error;
    const advice =
      file && certificatesIn(file).length === 0
        ? `NODE_EXTRA_CA_CERTS names '${file}', which cannot be read or holds no PEM certificate`
        : "If you trust its issuer, name that certificate's file in NODE_EXTRA_CA_CERTS";
    return new Error(`The certificate is not trusted (${error.message}). ${advice}`);
  }

  async function secure(socket: Socket, { host }: Endpoint, { certificateFile }: Route): Promise<Socket> {
    const servername = process.getBuiltinModule("node:net").isIP(host) ? "" : host;
    const secureContext = contextFor(certificateFile);
    const secured = process.getBuiltinModule("node:tls").connect({ socket, host, servername, secureContext });
    try {
      await once(
        secured.on("error", () => {}),
        "secureConnect",
      );
      return secured;
    } catch (error) {
      secured.destroy();
      throw explainTls(error as Error, certificateFile);
    }
  }

  async function reach(endpoint: Endpoint, route: Route, signal: AbortSignal): Promise<Socket> {
    const addresses = await process.getBuiltinModule("node:dns").promises.lookup(endpoint.host, { all: true });
    const socket = await connect(addresses, endpoint.port, signal);
    // A connection that the server has ended must not stay in the pool.
    socket.allowHalfOpen = false;
    socket.on("error", () => {});
    return endpoint.isSecure ? secure(socket, endpoint, route) : socket;
  }

  async function tunnel(socket: Socket, { authorization }: ProxyServer, { authority }: Endpoint): Promise<void> {
    const headers = { host: authority, ...(authorization && { "proxy-authorization": authorization }) };
    const options = { method: "CONNECT", path: authority, headers, createConnection: () => socket };
    const request = process.getBuiltinModule("node:http").request(options);
    const [{ statusCode = 0 }] = (await once(request.on("error", () => {}).end(), "connect")) as [IncomingMessage];
    if (statusCode >= 200 && statusCode < 300) return;
    socket.destroy();
    throw new Error(`It refused a tunnel, with status ${statusCode}`);
  }

  return async (route, signal) => {
    const { target, proxy } = route;
    if (proxy === undefined) return reach(target, route, signal);
    let socket: Socket;
    try {
      socket = await reach(proxy, route, signal);
      if (!target.isSecure) return socket;
      await tunnel(socket, proxy, target);
    } catch (error) {
      throw new Error(
        `The proxy ${proxy.authority}, which ${proxy.variable} names, failed: ${(error as Error).message}`,
      );
    }
    return secure(socket, target, route);
  };
}
