// The HTTP client, against Node's servers and proxies on loopback.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { serveTls, serveTunnels } from "../cli/support/proxies.js";
import { resultOf, Sandbox } from "../cli/support/sandbox.js";
import { serve } from "../cli/support/server.js";
import { sharedBuild } from "../support/packed.js";

const MYST = join(sharedBuild(LATEST_VERSION), "bin/myst");

/** `show` prints a block's value, or its error without the URL. */
const SHOW = `def show(&block)
  puts(block())
rescue error
  puts("<(error.type)>: <(error.message.sub(/^Error requesting '.*?': /, ""))>")
end
`;

async function linesOf(program, { env = {}, box = new Sandbox() } = {}) {
  const { status, stdout, stderr } = await box.run(MYST, ["-e", SHOW + program], { env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd().split("\n");
}

/** Notes each request, and answers `/to/STATUS?URL` with that redirect, or without a URL with one to itself. */
async function recorder() {
  const seen = [];
  const url = await serve(async (request, response) => {
    const { method, url: target, headers, socket } = request;
    seen.push({ method, target, headers, body: await text(request), port: socket.remotePort });
    const [, status, location] = /^\/to\/(\d+)\??(.*)/.exec(target) ?? [];
    if (status) response.writeHead(Number(status), { location: location || target }).end("moved");
    else response.end("ok");
  });
  return { url, seen };
}

test("each option arrives as it should, over one connection", async () => {
  const { url, seen } = await recorder();
  await linesOf(`
    HTTP.get("${url}/a b?x=1#top", query: {q: "é&=", tag: [1, 2], none: nil}, headers: {x_name: "Zoë", "user-agent": nil})
    HTTP.post(URL.parse("${url}"), json: {a: [1, nil]})
    HTTP.put("${url}", form: {name: "a b+c"}, headers: {"Content-Length": 1})
    HTTP.patch("${url}", body: "é", headers: {"Content-Type": "text/csv"})
    HTTP.delete("${url.replace("//", "//me:p%40ss@")}")
    HTTP.request(:post, "${url}")
    HTTP.head("${url}")`);
  expect(seen).toMatchObject([
    { method: "GET", target: "/a%20b?x=1&q=%C3%A9%26%3D&tag=1&tag=2", headers: { "accept-encoding": "gzip" } },
    { method: "POST", body: '{"a":[1,null]}', headers: { "content-type": "application/json" } },
    { method: "PUT", body: "name=a%20b%2Bc", headers: { "content-type": "application/x-www-form-urlencoded" } },
    { method: "PATCH", body: "é", headers: { "content-type": "text/csv", "content-length": "2" } },
    { method: "DELETE", headers: { authorization: `Basic ${btoa("me:p@ss")}` } },
    { method: "POST", headers: { "content-length": "0" } },
    { method: "HEAD" },
  ]);
  expect(Buffer.from(seen[0].headers["x-name"], "latin1").toString()).toBe("Zoë");
  expect(seen[0].headers["user-agent"]).toBeUndefined();
  expect(new Set(seen.map(({ port }) => port)).size).toBe(1);
});

test("redirects change the method as browsers do, and keep secrets within their origin", async () => {
  const [here, there] = [await recorder(), await recorder()];
  const lines = await linesOf(`
    secrets = {authorization: "Bearer 1", cookie: "a=1", accept: "text/csv"}
    [301, 302, 303, 307, 308].each { |status| HTTP.post("${here.url}/to/<(status)>?/end", body: "b", headers: secrets) }
    HTTP.put("${here.url}/to/302?/end", body: "b")
    show { HTTP.get("${here.url}/to/302?${there.url}/far", headers: secrets).url }
    show { HTTP.get("${here.url}/to/302?/", redirects: 1).status }
    show { HTTP.get("${here.url}/to/302?/", redirects: false).headers["location"] }
    show { HTTP.get("${here.url}/to/302", redirects: 3) }
    show { HTTP.get("${here.url}/to/302?file:///notes.txt") }`);
  const ends = here.seen.filter(({ target }) => target === "/end");
  expect(ends.map(({ method, body }) => method + body)).toEqual(["GET", "GET", "GET", "POSTb", "POSTb", "PUTb"]);
  expect(ends[0].headers).toMatchObject({ authorization: "Bearer 1", cookie: "a=1" });
  expect(ends[0].headers["content-type"]).toBeUndefined();
  expect(there.seen[0].headers.accept).toBe("text/csv");
  expect(Object.keys(there.seen[0].headers).filter((name) => /authorization|cookie/.test(name))).toEqual([]);
  expect(here.seen.filter(({ target }) => target === "/to/302")).toHaveLength(4);
  expect(lines).toEqual([
    `${there.url}/far`,
    "200",
    "/",
    expect.stringMatching(/^IOError: Too many redirects/),
    'IOError: It redirects to "file:///notes.txt", which is no HTTP URL',
  ]);
});

const zipped = (response, body) => response.setHeader("content-encoding", "gzip").end(body);

function drip(response) {
  const timer = setInterval(() => response.write("x"), 30);
  response.on("close", () => clearInterval(timer));
}

const REPLIES = {
  gzip: (response) => zipped(response, gzipSync('{"é": 1}')),
  empty: (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(),
  brotli: (response) => response.setHeader("content-encoding", "br").end(brotliCompressSync("br")),
  latin: (response) => response.setHeader("content-type", "text/html; charset=ISO-8859-1").end(Buffer.of(233)),
  missing: (response) => response.writeHead(404, { "X-Twice": ["a", "b"] }).end("gone"),
  large: (response) => response.end(Buffer.alloc(3_000_000, 255)),
  bomb: (response) => zipped(response, gzipSync(Buffer.alloc(5_000_000))),
  unzippable: (response) => zipped(response, gzipSync("abc".repeat(99)).subarray(0, -6)),
  cut: (response) => response.writeHead(200, { "content-length": 9 }).write("half", () => response.destroy()),
  hangup: (response) => response.destroy(),
  nonsense: (response) => response.socket.end("SSH-2.0\r\n"),
  silent: () => {},
  stalled: (response) => response.write("half"),
  endless: drip,
};

const serveReplies = () => serve((request, response) => REPLIES[request.url.slice(1)](response));

test("any status is a reply, each failure is a typed error, and the program goes on", async () => {
  const url = await serveReplies();
  const lines = await linesOf(`
    show { HTTP.get("${url}/gzip").json.inspect }
    show { HTTP.head("${url}/gzip").status }
    show { ["brotli", "empty", "latin"].map { |name| HTTP.get("${url}/<(name)>").body }.join("") }
    show { reply = HTTP.get("${url}/missing"); [reply.status, reply.ok?, reply.headers["x-twice"], reply.body].inspect }
    show { HTTP.get("${url}/bomb", max_body: 1_000_000) }
    ["unzippable", "cut", "hangup", "nonsense"].each { |name| show { HTTP.get("${url}/<(name)>") } }
    ["silent", "endless"].each { |name| show { HTTP.get("${url}/<(name)>", timeout: 0.15) } }
    closed = %TCPServer{0}
    closed.close
    show { HTTP.get("http://127.0.0.1:<(closed.port)>") }
    show { HTTP.get("${url}/large", timeout: nil).bytes.size }`);
  expect(lines).toEqual([
    '{"é" => 1}',
    "200",
    "bré",
    '[404, false, "a, b", "gone"]',
    "IOError: The reply's body has more than 1000000 bytes (`max_body:` sets the limit)",
    "IOError: The reply cannot be decompressed (unexpected end of file)",
    "IOError: The connection ended before the reply was whole",
    "IOError: The server closed the connection without a reply",
    expect.stringMatching(/^IOError: The reply is not valid HTTP/),
    "TimeoutError: It did not finish within 0.15 seconds",
    "TimeoutError: It did not finish within 0.15 seconds",
    "IOError: Connection refused",
    "3000000",
  ]);
});

test("a request on a connection that the server has dropped is repeated only if that is safe", async () => {
  const used = new Set();
  const url = await serve(({ socket }, response) =>
    used.has(socket) ? socket.destroy() : used.add(socket) && response.end(),
  );
  const lines = await linesOf(`[:get, :get, :post].each { |method| show { HTTP.request(method, "${url}").status } }`);
  expect(lines).toEqual(["200", "200", expect.stringMatching(/^IOError/)]);
});

test("a download replaces its file whole or not at all", async () => {
  const url = await serveReplies();
  const box = new Sandbox();
  box.write("old.txt", "old");
  const lines = await linesOf(
    `["missing", "cut"].each { |name| show { HTTP.download("${url}/<(name)>", "old.txt").body } }
    show { HTTP.download("${url}/stalled", "old.txt", timeout: 0.2) }
    show { HTTP.download("${url}/bomb", "bomb.bin", max_body: 9) }
    show { HTTP.download("${url}/gzip", "absent/a.txt") }
    show { HTTP.download("${url}/large", "large.bin").status }`,
    { box },
  );
  const kinds = lines.map((line) => line.split(":")[0]);
  expect(kinds).toEqual(["gone", "IOError", "TimeoutError", "IOError", "FileNotFound", "200"]);
  expect(readdirSync(box.project).sort()).toEqual(["large.bin", "old.txt"]);
  expect(readFileSync(join(box.project, "old.txt"), "utf8")).toBe("old");
  expect(readFileSync(join(box.project, "large.bin")).equals(Buffer.alloc(3_000_000, 255))).toBe(true);
});

test("Ctrl-C ends a download, which leaves nothing", async () => {
  const box = new Sandbox();
  const url = await serve((_, response) => response.write("half"));
  const child = box.start(MYST, ["-e", `HTTP.download("${url}", "a.txt")`]);
  const result = resultOf(child);
  // The draft lies in a folder of its own.
  await expect.poll(() => readdirSync(box.project, { recursive: true }), { timeout: 30_000 }).toHaveLength(2);
  child.kill("SIGINT");
  expect(await result).toMatchObject({ signal: "SIGINT", stderr: "" });
  expect(readdirSync(box.project)).toEqual([]);
});

test("a download in a task that is cancelled leaves nothing", async () => {
  const url = await serve((_, response) => response.write("half"));
  const program = `def save; HTTP.download("${url}", "a.txt"); end
    task = Task.start(&save)
    until Dir[".*/.*"].size > 0 || task.done?; sleep(0.01); end
    task.cancel
    show { task.wait }
    puts(Dir.children(".").inspect)`;
  expect(await linesOf(program)).toEqual([expect.stringMatching(/^Cancelled/), "[]"]);
});

test("HTTPS trusts NODE_EXTRA_CA_CERTS, checks the name, and tunnels through a proxy, compiled too", async () => {
  const box = new Sandbox();
  const { url, cert } = await serveTls(box.root, ({ headers }, response) =>
    response.end(headers["proxy-authorization"] ?? "safe"),
  );
  const proxy = await serveTunnels([(client) => client.end("HTTP/1.1 407 No\r\n\r\n")]);
  const silentProxy = await serveTunnels([() => {}]);
  const program = `
    show { HTTP.get("${url}").body }
    show { HTTP.get("${url.replace("127.0.0.1", "localhost")}") }
    ENV["https_proxy"] = "${silentProxy.host}"
    show { HTTP.get("${url}", timeout: 0.3) }
    ENV["https_proxy"] = "me:pass@${proxy.host}"
    3.times { show { HTTP.get("${url}").body } }
    ENV["NODE_EXTRA_CA_CERTS"] = "absent.pem"
    show { HTTP.get("${url}") }`;
  const env = { NODE_EXTRA_CA_CERTS: cert };
  expect(await linesOf(program, { env, box })).toEqual([
    "safe",
    expect.stringMatching(/^IOError: .*does not match/),
    "TimeoutError: It did not finish within 0.3 seconds",
    `IOError: The proxy ${proxy.host}, which https_proxy names, failed: It refused a tunnel, with status 407`,
    "safe",
    "safe",
    expect.stringMatching(/^IOError: The certificate is not trusted .*'absent.pem', which cannot be read/),
  ]);
  expect(proxy.requests.map(({ headers }) => headers["proxy-authorization"])).toEqual(
    Array(3).fill(`Basic ${btoa("me:pass")}`),
  );

  const source = box.write("main.mt", `print(HTTP.get("${url}").body); %HTTP.Server{0}.close`);
  await box.run(MYST, ["--compile", "main.mt", "-o", "out.js"]);
  rmSync(source);
  expect(await box.run("node", ["out.js"], { env })).toMatchObject({ status: 0, stdout: "safe", stderr: "" });
});

test("plain requests go to http_proxy, but for the hosts in no_proxy", async () => {
  const [proxy, server] = [await recorder(), await recorder()];
  const { port } = new URL(server.url);
  const exemptions = ["", "127.0.0.2,::1, localhost", "127.0.0.1:1", "*", "a, 127.0.0.0/8", `127.0.0.1:${port}`];
  const lines = await linesOf(
    `${JSON.stringify(exemptions)}.each_with_index { |list, index| ENV["no_proxy"] = list; HTTP.get("${server.url}/<(index)>") }
    ENV["no_proxy"] = ".localhost"
    HTTP.get("http://localhost:${port}/6")
    ENV["http_proxy"] = "socks5://127.0.0.1:${port}"
    show { HTTP.get("${server.url}") }`,
    { env: { HTTP_PROXY: proxy.url } },
  );
  expect(proxy.seen.map(({ target }) => target)).toEqual([0, 1, 2].map((index) => `${server.url}/${index}`));
  expect(server.seen.map(({ target }) => target)).toEqual(["/3", "/4", "/5", "/6"]);
  expect(lines).toEqual([expect.stringMatching(/^IOError: The variable http_proxy names no HTTP proxy/)]);
});
