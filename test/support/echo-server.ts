import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Host } from "../../interpreter/host/host.js";

/** The port at which the docs' examples serve HTTP. */
const WEB_PORT = 8080;

/** On a thread of its own, since a Myst program blocks this one. One echoes, until it hears "bye". One speaks HTTP. */
const SERVER = `
const net = require("node:net");
const listen = (server) => new Promise((done) => server.listen(0, "127.0.0.1", () => done(server.address().port)));
const echo = net.createServer((socket) => {
  socket.on("error", () => {}).on("data", (data) => (data.includes("bye") ? socket.end(data) : socket.write(data)));
});
const web = require("node:http").createServer((_, response) => {
  response.setHeader("content-type", "application/json").end('[{"id":7,"name":"lamp"}]');
});
const unused = net.createServer();
Promise.all([listen(echo), listen(unused), listen(web)]).then((ports) =>
  unused.close(() => require("node:worker_threads").parentPort.postMessage(ports)));
`;

/** A server on loopback. Nothing listens on `closedPort`. */
export async function startEchoServer() {
  const worker = new Worker(SERVER, { eval: true });
  const [[port, closedPort, webPort]] = await once(worker, "message");
  return { port, closedPort, webPort, stop: () => worker.terminate() };
}

export type EchoServer = Awaited<ReturnType<typeof startEchoServer>>;

/**
 * Keeps an example of the docs on loopback. Its sockets and requests go to the echo server, unless it listens at their port
 * itself. A server at the docs' port gets a free one instead, is sent one request, and is then closed.
 */
export function redirectSockets(host: Host, echo: EchoServer) {
  const { platform } = host;
  const ownPorts = new Set<number>();

  function openNetwork() {
    const network = platform.openNetwork();
    const [connect, listen] = [network.connect.bind(network), network.listen.bind(network)];
    return Object.assign(network, {
      connect: (_name, port, seconds) => connect("127.0.0.1", ownPorts.has(port) ? port : echo.port, seconds),
      listen() {
        const listener = listen("127.0.0.1", 0);
        ownPorts.add(listener.port);
        return listener;
      },
    });
  }

  function openHttpClient() {
    const client = platform.openHttpClient();
    const send = client.send.bind(client);
    const environment = new Map([["all_proxy", `127.0.0.1:${echo.webPort}`]]);
    return Object.assign(client, { send: (request, _environment, seconds) => send(request, environment, seconds) });
  }

  function openHttpServer(options) {
    const server = platform.openHttpServer({ ...options, host: "127.0.0.1", port: 0 });
    ownPorts.add(server.port);
    if (options.port !== WEB_PORT) return server;
    const network = platform.openNetwork();
    host.resources.add(network);
    network.connect("127.0.0.1", server.port).write(Buffer.from("GET /items/7 HTTP/1.0\r\n\r\n"));
    const reply = server.reply.bind(server);
    return Object.assign(server, {
      reply(answer) {
        reply(answer);
        server.close();
      },
    });
  }

  Object.assign(host, {
    platform: Object.assign(Object.create(platform), { openNetwork, openHttpClient, openHttpServer }),
  });
}
