// The HTTP server, as a real process, against curl, Node's client and bare sockets.

import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { resultOf, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

const LARGE = 20_000_000;

const PROGRAM = `COUNTED = []
def endless; 1 + endless; end

def answer(request, server)
  match request
    ->(HTTP.Request{segments: ["parts", *rest], method, path, query, headers}) {
      {json: {method, path, rest, query, name: headers["x-name"]}}
    }
    ->(HTTP.Request{path: "/json", json}) { {status: 201, json} }
    ->(HTTP.Request{path: "/form", form}) { {html: "<b><(HTML.escape(form["name"]))></b>"} }
    ->(HTTP.Request{path: "/bytes", bytes}) { {body: bytes} }
    ->(HTTP.Request{path: "/header", query}) { {status: 204, headers: {x_value: query["value"], "set-cookie": ["a=1", "b=2"]}} }
    ->(HTTP.Request{path: "/large"}) { "x" * ${LARGE} }
    ->(HTTP.Request{path: "/counted"}) { COUNTED.push(1); {body: %Bytes{${LARGE}}} }
    ->(HTTP.Request{path: "/count"}) { {json: COUNTED.size} }
    ->(HTTP.Request{path: "/raise"}) { raise "secret" }
    ->(HTTP.Request{path: "/own-json"}) { JSON.parse("{") }
    ->(HTTP.Request{path: "/endless"}) { endless }
    ->(HTTP.Request{path: "/nil"}) { nil }
    ->(HTTP.Request{path: "/key"}) { {id: 7} }
    ->(HTTP.Request{path: "/status"}) { {status: 42} }
    ->(HTTP.Request{path: "/exit"}) { exit(3) }
    ->(HTTP.Request{path: "/close"}) { server.close; "x" * ${LARGE} }
    ->(_) { "héllo" }
  end
end

def main
  server = %HTTP.Server{port: 0, max_body: 100_000}
  puts(server.port)
  server.serve { |request| answer(request, server) }
ensure
  warn("ensure")
end
main`;

async function start() {
  const box = new Sandbox();
  box.write("main.mt", PROGRAM);
  const child = box.start(join(sharedBuild(LATEST_VERSION), "bin/myst"), ["main.mt"]);
  const result = resultOf(child);
  const port = Number((await once(child.stdout, "data"))[0]);
  const url = `http://127.0.0.1:${port}`;
  function open(sent) {
    const socket = connect(port, "127.0.0.1").on("error", () => {});
    onTestFinished(() => void socket.destroy());
    socket.write(sent);
    return socket;
  }
  return {
    child,
    result,
    open,
    ask: (path, options) => fetch(url + path, options),
    curl: async (path, ...flags) =>
      (await box.run("curl", ["-sS", "-w", " %{http_code}", ...flags, url + path])).stdout,
  };
}

test("curl and Node get what the block gives, until Ctrl-C", async () => {
  const { child, result, ask, curl, open } = await start();
  expect(await curl("/parts/a%20b/%C3%A9/?q=x+y", "-X", "DELETE", "-H", "X-Name: Zoë")).toBe(
    '{"method":"delete","path":"/parts/a%20b/%C3%A9/","rest":["a b","é"],"query":{"q":"x y"},"name":"Zoë"} 200',
  );
  expect(await curl("/json", "-d", "[1, null]", "-H", "Transfer-Encoding: chunked")).toBe("[1,null] 201");
  expect(await curl("/form", "--data-urlencode", "name=<é>", "-H", "Expect: 100-continue")).toBe(
    "<b>&lt;é&gt;</b> 200",
  );
  expect(await curl("/header?value=%C3%A9", "-i")).toMatch(/x-value: é\r\nset-cookie: a=1\r\nset-cookie: b=2\r\n/);

  const bytes = Buffer.from(Array.from({ length: 100_000 }, (_, index) => index % 256));
  expect((await buffer((await ask("/bytes", { method: "POST", body: bytes })).body)).equals(bytes)).toBe(true);
  expect(Object.fromEntries((await ask("/", { method: "HEAD" })).headers)).toMatchObject({
    "content-type": "text/plain; charset=utf-8",
    "content-length": "6",
    "x-content-type-options": "nosniff",
  });
  const numbers = Array.from({ length: 50 }, (_, index) => index);
  const echo = async (number) => (await ask("/json", { method: "POST", body: `${number}` })).json();
  expect(await Promise.all(numbers.map(echo))).toEqual(numbers);
  const pipelined = open(
    "GET /parts/1 HTTP/1.1\r\nhost: a\r\n\r\nGET http://a/parts/2 HTTP/1.1\r\nhost: a\r\n\r\n",
  ).end();
  expect((await text(pipelined)).match(/\/parts\/\d/g)).toEqual(["/parts/1", "/parts/2"]);

  child.kill("SIGINT");
  expect(await result).toMatchObject({ signal: "SIGINT", stderr: "ensure\n" });
});

test("bad requests get a status, and neither they nor slow clients hold up the next", async () => {
  const { child, result, ask, curl, open } = await start();
  open("");
  open("GET / HT");
  open("GET / HTTP/1.1\r\nhost: a\r\n\r\n".repeat(1500));
  open("POST /json HTTP/1.1\r\nhost: a\r\ncontent-length: 9\r\n\r\n[1");
  open("GET /large HTTP/1.1\r\nhost: a\r\n\r\n");
  open("POST /raise HTTP/1.1\r\nhost: a\r\ncontent-length: 9\r\n\r\n[1").end();

  expect(await curl("/json", "-d", "{oops")).toMatch(/^Invalid JSON.* 400$/);
  expect(await curl("/json", "-d", "[".repeat(50_000))).toMatch(/ 400$/);
  expect(await curl("/form", "-F", "name=a")).toMatch(/multipart.* 400$/);
  for (const path of ["/%zz", "/parts/%FF", "/parts?q=%FF"]) expect((await ask(path)).status, path).toBe(400);
  expect(await text(open("\x16\x03 nonsense\r\n\r\n"))).toMatch(/^HTTP\/1.1 400/);
  expect((await ask("/", { headers: { cookie: "a".repeat(20_000) } })).status).toBe(431);

  const tooLarge = "x".repeat(100_001);
  expect((await ask("/bytes", { method: "POST", body: tooLarge.repeat(20) })).status).toBe(413);
  for (const header of ["Transfer-Encoding: chunked", "Expect: 100-continue"]) {
    expect(await curl("/bytes", "-d", tooLarge, "-H", header)).toMatch(/ 413$/);
  }
  expect(await curl("/")).toBe("héllo 200");
  child.kill("SIGTERM");
  expect((await result).stderr).toBe("");
});

test("a client that sends many requests gets each reply made only once it has taken the one before", async () => {
  const { ask, open } = await start();
  const requests = "GET /counted HTTP/1.1\r\nhost: a\r\n\r\n".repeat(2);
  const count = async () => (await ask("/count")).json();
  const [patient, leaving] = [open(requests).end(), open(requests)];
  await Promise.all([once(patient, "readable"), once(leaving, "readable")]);
  expect(await count()).toBe(2);
  await once(patient.resume(), "end");
  expect(patient.bytesRead).toBeGreaterThan(2 * LARGE);
  expect(await count()).toBe(3);
  leaving.destroy();
  expect((await ask("/")).status).toBe(200);
});

test("an error in the block is reported, and answered with a bare 500", async () => {
  const { result, ask } = await start();
  const faults = {
    "/raise": "secret\n  in `raise` at ",
    "/own-json": "Invalid JSON",
    "/endless": "Stack overflow",
    "/nil": "A reply must be a String, or a Map",
    "/key": "Unknown key in a reply: :id",
    "/status": "Invalid status: 42",
    "/header?value=a%0D%0Ax-admin:+yes": "The header 'x-value' has a line break",
  };
  for (const path of Object.keys(faults)) {
    const reply = await ask(path);
    expect([reply.status, await reply.text()], path).toEqual([500, "Internal Server Error"]);
  }
  expect((await ask("/exit")).status).toBe(503);
  const { status, stderr } = await result;
  expect(status).toBe(3);
  for (const [path, message] of Object.entries(faults)) {
    expect(stderr).toContain(`GET ${path.split("?")[0]} with 500, because of this:\nUncaught Exception: ${message}`);
  }
});

test("after close, the last reply arrives whole, and an idle client does not keep the program", async () => {
  const { result, ask, open } = await start();
  open("");
  expect((await (await ask("/close")).text()).length).toBe(LARGE);
  expect(await result).toMatchObject({ status: 0, stderr: "ensure\n" });
});
