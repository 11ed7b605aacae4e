import type { Listener } from "../../host/network.js";
import { toMystString } from "../../runtime/values/strings.js";
import { Instance } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { count, double, instance, kind, named, optional, REFUSED, text } from "../parameters.js";
import { callSystem } from "../system/failures.js";
import { addressToListenAt, checkSeconds, showAddress, waitForNetwork } from "../system/network-waits.js";
import { acceptedSocket, networkOf } from "../system/socket.js";

const since = "0.8.0";

interface TcpServer extends Instance {
  /** Undefined once it is closed. */
  listener: Listener | undefined;
}

const tcpServer = kind(undefined, (value) =>
  value instanceof Instance && "listener" in value ? (value as TcpServer) : REFUSED,
);

const opening = nativeType("Std.TCPServer", instance, {
  since,
  doc: `Listens for connections, each of which becomes a \`TCPSocket\`.

    server = %TCPServer{0}
    %TCPSocket{"127.0.0.1", server.port}.puts("hello")
    server.accept.read_line #=> "hello"`,
});

opening.method(
  "initialize",
  [count("port"), optional(text("host"))],
  {
    doc: 'Starts to listen. Port 0 is any free one. `host` is `"127.0.0.1"`, which only this machine can reach, unless it is given; `"0.0.0.0"` is all of its addresses.\n\n    %TCPServer{0, host: "127.0.0.1"}.port > 0 #=> true',
  },
  (runtime, self, port, host) => {
    const address = addressToListenAt(runtime, port, host);
    const listener = callSystem(runtime, `Error listening on ${showAddress(address)}`, () =>
      networkOf(runtime).listen(address.host, address.port),
    );
    return Object.assign(self, { listener, i_host: toMystString(address.host), i_port: listener.port });
  },
);

const listening = nativeType("Std.TCPServer", tcpServer, { since });

listening.method(
  "port",
  [],
  { doc: "The port at which it listens.\n\n    %TCPServer{0}.port.type #=> Integer" },
  (_, self) => self.i_port,
);

listening.method(
  "accept",
  [named(double("timeout"))],
  {
    doc: `Waits for the next connection, and gives its socket. After \`timeout\` seconds it raises \`TimeoutError\`.

    def poll(server); server.accept(timeout: 0.01); rescue TimeoutError; :nobody; end
    poll(%TCPServer{0}) #=> :nobody`,
  },
  (runtime, { listener }, timeout) => {
    if (listener === undefined) throw runtime.error("IOError", "Closed server");
    const seconds = checkSeconds(runtime, timeout);
    runtime.host.flush();
    const action = `Error accepting a connection on port ${listener.port}`;
    const { socket, peer } = waitForNetwork(runtime, action, seconds, () => listener.accept(seconds));
    return acceptedSocket(runtime, socket, peer);
  },
);

listening.method(
  "close",
  [],
  {
    doc: "Stops listening. The sockets that it has accepted stay open, and closing again does nothing.\n\n    %TCPServer{0}.close #=> nil",
  },
  (_, self) => {
    self.listener?.close();
    self.listener = undefined;
    return undefined;
  },
);

export const tcpServerNatives = [opening, listening];
