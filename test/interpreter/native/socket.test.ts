import { beforeAll, expect, test } from "vitest";
import { startEchoServer } from "../../support/echo-server.js";
import { runMyst } from "../../support/myst.js";

let port: number;
let closedPort: number;
let webPort: number;

beforeAll(async () => {
  const server = await startEchoServer();
  ({ port, closedPort, webPort } = server);
  return server.stop;
});

const ATTEMPT = "def attempt(&block)\n  block()\nrescue error\n  error\nend";

test.each(["0.5.0", "0.6.2"] as const)("on %s, two sockets talk, and the end reads as a NUL", (release) => {
  const source = `
    first = %TCPSocket{"127.0.0.1", ${port}}
    second = %TCPSocket{"127.0.0.1", ${port}}
    first.puts("héllo")
    second.write("bye")
    STDOUT.puts([first.read(1), first.gets, second.gets, second.read(5) == "\\0", second.read(5) == "\\0"])`;
  expect(runMyst(source, { release })).toEqual({ status: 0, stdout: "[h,éllo,bye,true,true]\n", stderr: "" });
});

test("megabytes arrive whole, and a closed socket refuses use", () => {
  const source = `${ATTEMPT}
    socket = %TCPSocket{"127.0.0.1", ${port}}
    socket.puts("é" * 2000000)
    puts(socket.read_line.size, [socket.close, socket.close].inspect, attempt{ socket.write("x") })`;
  expect(runMyst(source).stdout).toBe("2000000\n[nil, nil]\nClosed stream\n");
});

test("writing to a peer that has left raises", () => {
  const source = `${ATTEMPT}
    socket = %TCPSocket{"127.0.0.1", ${port}}
    socket.write("bye")
    socket.read_all
    puts(attempt{ 5000.times{ socket.write("bye"); sleep(0.001) } }.type)`;
  expect(runMyst(source).stdout).toBe("IOError\n");
});

test("a failure to connect names the address and the reason", () => {
  const source = `${ATTEMPT}
    puts(attempt{ %TCPSocket{"127.0.0.1", ${closedPort}} }, attempt{ %TCPSocket{"127.0.0.1", 70000} })`;
  expect(runMyst(source).stdout.split("\n")).toEqual([
    `Error connecting to '127.0.0.1:${closedPort}': Connection refused`,
    "Error connecting to '127.0.0.1:70000': Invalid argument",
    "",
  ]);
});

test("a request's time-out covers the whole call, and a download's each silence", () => {
  const source = `${ATTEMPT}
    url = "http://127.0.0.1:${webPort}/"
    puts(attempt{ HTTP.get(url, timeout: 100) }.type, HTTP.download(url, "items.json", timeout: 100).status)`;
  // By this clock, each step of a call takes a minute.
  let seconds = 0;
  const monotonicSeconds = () => (seconds += 60);
  const onHost = (host) => Object.assign(host, { clock: { ...host.clock, monotonicSeconds } });
  expect(runMyst(source, { env: { no_proxy: "*" }, onHost }).stdout).toBe("TimeoutError\n200\n");
});
