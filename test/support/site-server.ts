// Serves a folder on loopback under a sub-path, as GitHub Pages does.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { json } from "node:stream/consumers";

const SUB_PATH = "/some/project/";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export async function serveSite(folder: string) {
  /** Every file that was sent, by its path in the site. Nothing may be cached, so this is all that a browser needed. */
  const sent: { path: string; bytes: Buffer }[] = [];
  const server = createServer(async (request, response) => {
    if (request.method === "POST") {
      server.emit("report", await json(request));
      return void response.end();
    }
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const path = pathname.replace(/\/$/, "/index.html").slice(SUB_PATH.length);
    const bytes = pathname.startsWith(SUB_PATH) && (await readFile(join(folder, path)).catch(() => undefined));
    if (!bytes) return void response.writeHead(404).end();
    sent.push({ path, bytes });
    response
      .writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain", "cache-control": "no-store" })
      .end(bytes);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => void server.close().closeAllConnections();
  /** What a page next posts, as JSON. */
  const nextReport = async () => (await once(server, "report"))[0];
  return {
    folder,
    nextReport,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    sent,
    close,
  };
}
