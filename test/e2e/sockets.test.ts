// Sockets against real servers on loopback.

import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connectToAny } from "../../interpreter/host/node/connecting.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { printed, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";

async function serve(onConnection) {
  const server = createServer((socket) => onConnection(socket.on("error", () => {}))).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return server.address().port;
}

test("a socket that its peer has reset shares nothing with a later one", async () => {
  const resetting = await serve((socket) => socket.once("data", () => socket.resetAndDestroy()));
  const echoing = await serve((socket) => socket.pipe(socket));
  const program = `def read(socket)
      socket.read(2)
    rescue error : IOError
      error.message
    end
    a = %TCPSocket{"127.0.0.1", ${resetting}}
    a.write("x")
    puts(read(a))
    b = %TCPSocket{"127.0.0.1", ${echoing}}
    b.write("b1")
    a.close
    b.write("b2")
    puts(read(b), read(b))`;
  const { stdout } = await new Sandbox().run(join(sharedBuild(LATEST_VERSION), "bin/myst"), ["-e", program]);
  expect(stdout).toMatch(/^.*reset by peer\nb1\nb2\n$/);
});

const addresses = (...hosts) => hosts.map((address) => ({ address, family: 4 }));

/** Its queue of connections is full until it wakes, so the system lets a handshake wait until then. */
const SLOW_SERVER = `
const net = require("node:net");
const server = net.createServer().listen({ port: 0, host: "127.0.0.1", backlog: 1 }, () => {
  const { port } = server.address();
  for (let count = 0; count < 2; count++) net.connect(port, "127.0.0.1");
  process.nextTick(() => {
    require("node:fs").writeSync(1, port + "\\n");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  });
});`;

// Only Linux answers at 127.0.0.2.
test.runIf(process.platform === "linux")("a slow address is still awaited after the next has been tried", async () => {
  const server = new Sandbox().start(process.execPath, ["-e", SLOW_SERVER]);
  const [[port]] = await Promise.all([once(server.stdout, "data"), printed(server, "\n")]);
  const socket = await connectToAny(addresses("127.0.0.1", "127.0.0.2"), Number(port));
  expect(socket.remoteAddress).toBe("127.0.0.1");
  socket.destroy();
});

test.runIf(process.platform === "linux")("an address that refuses gives way to the next", async () => {
  const socket = await connectToAny(addresses("127.0.0.2", "127.0.0.1"), await serve(() => {}));
  expect(socket.remoteAddress).toBe("127.0.0.1");
  socket.destroy();
});
