// Real proxies and TLS servers on loopback.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect, type Socket } from "node:net";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { type Handler, listen } from "./server.js";

/** Serves https with a certificate of its own, which lies alone in `folder`/trusted. */
export async function serveTls(folder: string, handler: Handler) {
  const [key, cert] = [join(folder, "key.pem"), join(folder, "trusted/cert.pem")];
  mkdirSync(join(folder, "trusted"));
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  const port = await listen(createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, handler));
  return { url: `https://127.0.0.1:${port}`, cert };
}

function joinTo(port: number, client: Duplex, greeting: Buffer | string) {
  const upstream = connect(port, "127.0.0.1", () => {
    client.write(greeting);
    client.pipe(upstream).pipe(client);
  });
  upstream.on("error", () => {});
}

export type TunnelFault = (client: Duplex) => unknown;

/** An HTTP proxy whose first CONNECTs go to `faults`, one each. */
export async function serveTunnels(faults: TunnelFault[] = []) {
  const requests: IncomingMessage[] = [];
  const server = createServer().on("connect", (request, client) => {
    const fault = faults[requests.push(request) - 1];
    client.on("error", () => {});
    if (fault) fault(client);
    else joinTo(Number(request.url?.split(":")[1]), client, "HTTP/1.1 200 OK\r\n\r\n");
  });
  return { host: `127.0.0.1:${await listen(server)}`, requests };
}

/** A SOCKS 5 proxy that wants this login, and a host by its name (RFC 1928 and 1929). */
export async function serveSocks(user: string, password: string) {
  const hosts: string[] = [];
  const login = Buffer.from([1, user.length, ...Buffer.from(user), password.length, ...Buffer.from(password)]);
  const converse = async (client: Socket) => {
    const next = async (): Promise<Buffer> => (await once(client, "data"))[0];
    await next();
    client.write(Buffer.from([5, 2]));
    if (!login.equals(await next())) return void client.end(Buffer.from([1, 1]));
    client.write(Buffer.from([1, 0]));
    const request = await next();
    hosts.push(request.subarray(5, -2).toString());
    joinTo(request.readUInt16BE(request.length - 2), client, Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
  };
  const server = createServer().removeAllListeners("connection");
  server.on("connection", (client) => converse(client.on("error", () => {})).catch(() => {}));
  return { host: `127.0.0.1:${await listen(server)}`, hosts };
}
