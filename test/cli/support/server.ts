import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { onTestFinished } from "vitest";

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

/** Listens on loopback until the test ends, and gives the port. */
export async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return (server.address() as AddressInfo).port;
}

export async function serve(handler: Handler) {
  return `http://127.0.0.1:${await listen(createServer(handler))}`;
}

export function sendFile(request: IncomingMessage, response: ServerResponse, file: Buffer | undefined) {
  if (!file) return response.writeHead(404).end();
  const start = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? "")?.[1] ?? 0);
  if (start === 0) return response.writeHead(200, { "content-length": file.length }).end(file);
  const range = `bytes ${start}-${file.length - 1}/${file.length}`;
  return response.writeHead(206, { "content-range": range }).end(file.subarray(start));
}

export const staticHost =
  (files: Record<string, Buffer>): Handler =>
  (request, response) =>
    sendFile(request, response, files[basename(request.url?.split("?")[0] ?? "")]);

export const serveFolder =
  (folder: string): Handler =>
  (request, response) => {
    const file = join(folder, basename(request.url?.split("?")[0] ?? ""));
    sendFile(request, response, existsSync(file) ? readFileSync(file) : undefined);
  };

/** A mirror whose first requests for an archive go to `faults`, one each. */
export async function serveMirror(files: Record<string, Buffer>, faults: Handler[] = []) {
  const archiveRequests: IncomingMessage[] = [];
  const url = await serve((request, response) => {
    const fault = request.url?.endsWith(".tar.gz") ? faults[archiveRequests.push(request) - 1] : undefined;
    (fault ?? staticHost(files))(request, response);
  });
  return { url, archiveRequests };
}
