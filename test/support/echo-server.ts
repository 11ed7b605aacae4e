import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Host } from "../../interpreter/host/host.js";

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

/** A server on loopback. Nothing listens on `closedPort`. */
export async function startEchoServer() {
  const worker = new Worker(SERVER, { eval: true });
  const [[port, closedPort]] = await once(worker, "message");
  return { port, closedPort, stop: () => worker.terminate() };
}

/** Makes every socket of the host connect to this port of loopback, whatever address the program names. */
export function redirectSockets(host: Host, port: number) {
  const { platform } = host;
  function openNetwork() {
    const network = platform.openNetwork();
    const connect = network.connect.bind(network);
    return Object.assign(network, { connect: () => connect("127.0.0.1", port) });
  }
  Object.assign(host, { platform: Object.create(platform, { openNetwork: { value: openNetwork } }) });
}
