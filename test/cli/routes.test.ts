// The ways to a mirror: proxies, certificates, and hosts with several addresses.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { proxyFor } from "../../cli/sources/http/proxy.js";
import { releaseFiles } from "./support/builds.js";
import { hasContainers } from "./support/namespaces.js";
import { serveSocks, serveTls, serveTunnels, type TunnelFault } from "./support/proxies.js";
import { Sandbox } from "./support/sandbox.js";
import { serve, serveMirror, staticHost } from "./support/server.js";

const FILES = releaseFiles(["0.7.0"]);

test("HTTP_PROXY is used, with its credentials, unless NO_PROXY says otherwise", async () => {
  const box = new Sandbox();
  const { url } = await serveMirror(FILES);
  const proxied: unknown[] = [];
  const proxy = await serve((request, response) => {
    proxied.push([request.url, request.headers["proxy-authorization"]]);
    staticHost(FILES)(request, response);
  });
  const env = { HTTP_PROXY: proxy.replace("http://", "me:pw@"), MTENV_MIRROR: url };
  await box.ok("available", { env });
  await box.ok("available", { env: { ...env, no_proxy: "", NO_PROXY: "example.com, 127.0.0.0/8" } });
  expect(proxied).toEqual([[`${url}/index.json`, `Basic ${btoa("me:pw")}`]]);
});

test.for<[string, string, boolean]>([
  ["*", "a.example", true],
  ["example", "a.example", true],
  [".A.example.", "a.example", true],
  ["ample", "a.example", false],
  ["a.example:80", "a.example", true],
  ["a.example:81", "a.example", false],
  ["192.0.2.0/25", "192.0.2.127", true],
  ["192.0.2.0/25", "192.0.2.128", false],
  ["192.0.2.0/33 192.0.2.0/ 2.1", "192.0.2.1", false],
  ["2001:db8::/32", "[2001:db8::1]", true],
  ["::1", "[::1]", true],
  ["[::1]:80", "[::1]", true],
])("NO_PROXY=%s exempts %s: %s", ([list, host, isExempt]) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("http_proxy", "proxy.example:3128").stubEnv("no_proxy", list);
  expect(proxyFor(new URL(`http://${host}/`)) === undefined).toBe(isExempt);
});

test("https needs a trusted certificate, and never redirects to http", async () => {
  const box = new Sandbox();
  const { url: location } = await serveMirror(FILES);
  const { url, cert } = await serveTls(box.root, (request, response) =>
    request.url?.includes("down") ? response.writeHead(302, { location }).end() : staticHost(FILES)(request, response),
  );
  box.env.MTENV_MIRROR = url;
  expect(await box.fails("available")).toContain("SSL_CERT_FILE or NODE_EXTRA_CA_CERTS");
  expect(await box.fails("available", { env: { SSL_CERT_FILE: "none.pem" } })).toContain(
    "SSL_CERT_FILE names none.pem",
  );
  for (const env of [{ SSL_CERT_FILE: cert }, { SSL_CERT_DIR: dirname(cert) }]) await box.ok("available", { env });
  const env = { NODE_EXTRA_CA_CERTS: cert };
  expect(await box.fails(`available --mirror ${url}/down`, { env })).toContain("from https to insecure http");
});

describe("HTTPS_PROXY", () => {
  const silence: TunnelFault = () => {};
  const hangUp: TunnelFault = (client) => client.end();
  const emptyTunnel: TunnelFault = (client) => client.write("HTTP/1.1 200 OK\r\n\r\n");
  const refusal =
    (status: number): TunnelFault =>
    (client) =>
      client.end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`);

  async function behindProxy(faults: TunnelFault[]) {
    const box = new Sandbox();
    const { url, cert } = await serveTls(box.root, staticHost(FILES));
    const { host, requests } = await serveTunnels(faults);
    Object.assign(box.env, { MTENV_MIRROR: url, SSL_CERT_FILE: cert, HTTPS_PROXY: `http://t0ken@${host}` });
    return { box, url, requests };
  }

  test("is tried again after a 503 or a cut, and gets a token that has no password", async () => {
    const { box, url, requests } = await behindProxy([refusal(503), hangUp]);
    await box.ok("install latest");
    const seen = requests.map((request) => [request.url, request.headers["proxy-authorization"]]);
    expect(seen).toEqual(Array(4).fill([new URL(url).host, `Basic ${btoa("t0ken:")}`]));
  });

  // On a busy machine a try may time out before the proxy has heard of it. So every try meets the same fault, and the
  // tries are counted from what mtenv says.
  test.for<[string, TunnelFault, RegExp]>([
    ["before the tunnel", silence, /the proxy .*timed out.*\n.*MTENV_TIMEOUT/],
    ["in the tunnel", emptyTunnel, /timed out.*\n.*MTENV_TIMEOUT/],
  ])("is given up when it is silent %s", async ([, fault, cause]) => {
    const { box } = await behindProxy([fault, fault, fault]);
    const stderr = await box.fails("available", { env: { MTENV_TIMEOUT: "0.2" } });
    expect(stderr).toMatch(cause);
    expect(stderr).not.toContain("t0ken");
    expect(stderr.match(/Trying again/g)).toHaveLength(2);
  });

  test("is named when it wants other credentials", async () => {
    const { box, requests } = await behindProxy([refusal(407)]);
    const stderr = await box.fails("available");
    expect(stderr).toMatch(/the proxy .*407 Proxy Authentication Required.\nCheck HTTPS_PROXY/);
    expect(stderr).not.toContain("t0ken");
    expect(requests).toHaveLength(1);
  });
});

test("a SOCKS proxy gets the host's name and the login, and an unknown kind is named", async () => {
  const box = new Sandbox();
  const { url } = await serveMirror(FILES);
  const { host, hosts } = await serveSocks("me", "p@ss");
  box.env.MTENV_MIRROR = url.replace("127.0.0.1", "localhost");
  await box.ok("install latest", { env: { ALL_PROXY: `socks5h://me:p%40ss@${host}` } });
  expect(hosts).toEqual(["localhost", "localhost"]);
  const failureWith = (http_proxy: string) => box.fails("available", { env: { http_proxy } });
  expect(await failureWith(`socks5h://me:wrong@${host}`)).toContain("did not accept the credentials");
  expect(await failureWith(`ftp://${host}`)).toContain("http_proxy names a kind of proxy that mtenv does not know");
});

test.runIf(hasContainers)("a host with two addresses is reached, though its handshake takes a second", async () => {
  const box = new Sandbox();
  const script = `const server = http.createServer((_, response) => response.end(process.argv[1]));
    server.listen({ host: "127.0.0.1", port: 0, backlog: 1 }, () => console.log(server.address().port + ""))`;
  const server = box.start(process.execPath, ["-e", script, FILES["index.json"].toString()]);
  const port = Number(await once(server.stdout, "data"));
  // Once the queue of a stopped server is full, Linux drops each SYN, and the client repeats it a second later.
  server.kill("SIGSTOP");
  await vi.waitFor(() => expect(readFileSync(`/proc/${server.pid}/stat`, "utf8")).toContain(") T "), 30_000);
  for (const _ of [1, 2]) {
    const waiting = connect(port, "127.0.0.1").on("error", () => {});
    await once(waiting, "connect");
  }

  box.write("hosts", "127.0.0.1 mirror.test\n127.0.0.2 mirror.test\n");
  const ended = box.inContainer(`mount --bind hosts /etc/hosts; mtenv available --mirror http://mirror.test:${port}`);
  const synSent = `:${port.toString(16).toUpperCase().padStart(4, "0")} 02 `;
  await vi.waitFor(() => expect(readFileSync("/proc/net/tcp", "utf8")).toContain(synSent), 30_000);
  await sleep(400);
  server.kill("SIGCONT");
  expect(await ended).toMatchObject({ status: 0, stdout: expect.stringContaining("0.7.0"), stderr: "" });
});
