import { WRITING } from "../../host/errors.js";
import type { Network, Socket } from "../../host/system.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import { nativeType } from "../declaration.js";
import { count, instance, text } from "../parameters.js";
import { BOTH_WAYS, Channel } from "./channel.js";
import { attach, channelOf, stream } from "./channels.js";
import { callSystem, withoutNul } from "./failures.js";
import { declareReadAndWrite } from "./io.js";

const networkHolder = (): { network?: Network } => ({});

/** One network serves all of a VM's sockets. */
function networkOf(runtime: Runtime): Network {
  const holder = runtime.state(networkHolder);
  if (holder.network === undefined || holder.network.isClosed) {
    holder.network = runtime.host.platform.openNetwork();
    runtime.host.resources.add(holder.network);
  }
  return holder.network;
}

class SocketChannel extends Channel {
  readonly isTerminal = false;
  protected readonly source = this.newReader(
    () => this.socket.read(),
    () => false,
  );

  constructor(
    runtime: Runtime,
    private readonly socket: Socket,
  ) {
    super(runtime, socket.descriptor, BOTH_WAYS);
  }

  size(): number {
    return 0;
  }

  protected put(text: string): void {
    this.runtime.host.flush();
    callSystem(this.runtime, WRITING, () => this.socket.write(encodeUtf8(text)));
  }

  protected override release(): void {
    this.socket.close();
  }
}

function connect(runtime: Runtime, host: string, port: number): SocketChannel {
  withoutNul(runtime, host);
  runtime.host.flush();
  const socket = callSystem(runtime, `Error connecting to '${host}:${port}'`, () =>
    networkOf(runtime).connect(host, port),
  );
  return new SocketChannel(runtime, socket);
}

const opening = nativeType("TCPSocket", instance, {
  since: "0.5.0",
  supertype: "IO",
  doc: 'A connection to a server. Reads block, and writes are sent at once.\n\n    socket = %TCPSocket{"localhost", 7000}\n    socket.puts("hello")',
});

opening.method(
  "initialize",
  [text("host"), count("port")],
  { doc: 'Connects, and waits until it has.\n\n    %TCPSocket{"localhost", 7000}' },
  (runtime, self, host, port) => {
    attach(runtime, self, connect(runtime, host, port));
    self.i_host = toMystString(host);
    self.i_port = port;
    return self;
  },
);

const connected = nativeType("TCPSocket", stream, { since: "0.5.0" });

declareReadAndWrite(connected, { read: "socket.read(1024)", write: 'socket.write("PING\\r\\n")' });

connected.method(
  "close",
  [],
  { since: "0.7.0", doc: "Ends the connection. Closing again does nothing.\n\n    socket.close" },
  (runtime, self) => void channelOf(runtime, self).close(),
);

export const socketNatives = [opening, connected];
