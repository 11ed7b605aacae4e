import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runMyst } from "../../support/myst.js";

/** On a thread of its own, since a Myst program blocks this one. It echoes, until it hears "bye". */
const SERVER = `
const net = require("node:net");
const listen = (server) => new Promise((done) => server.listen(0, "127.0.0.1", () => done(server.address().port)));
const echo = net.createServer((socket) => {
  socket.on("error", () => {}).on("data", (data) => (data.includes("bye") ? socket.end(data) : socket.write(data)));
});
const unused = net.createServer();
Promise.all([listen(echo), listen(unused)]).then((ports) =>
  unused.close(() => require("node:worker_threads").parentPort.postMessage(ports)));
`;

let server: Worker;
let port: number;
let closedPort: number;

beforeAll(async () => {
  server = new Worker(SERVER, { eval: true });
  [[port, closedPort]] = await once(server, "message");
});

afterAll(() => server.terminate());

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
