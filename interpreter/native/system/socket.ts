import { SocketBridge } from "../../host/node/socket-bridge.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import { nativeType } from "../declaration.js";
import { count, instance, text } from "../parameters.js";
import { BOTH_WAYS, Channel } from "./channel.js";
import { attach, channelOf, stream } from "./channels.js";
import { attempt, withoutNul } from "./failures.js";
import { declareReadAndWrite } from "./io.js";
import { WRITING } from "./reasons.js";

const bridgeHolder = (): { bridge?: SocketBridge } => ({});

/** One thread serves all of a VM's sockets. */
function bridgeOf(runtime: Runtime): SocketBridge {
  const holder = runtime.state(bridgeHolder);
  if (!holder.bridge?.isUsable) {
    holder.bridge = new SocketBridge();
    runtime.host.resources.add(holder.bridge);
  }
  return holder.bridge;
}

class SocketChannel extends Channel {
  readonly isTerminal = false;
  protected readonly source = this.newReader(
    () => this.bridge.read(this.descriptor),
    () => false,
  );

  constructor(
    runtime: Runtime,
    descriptor: number,
    private readonly bridge: SocketBridge,
  ) {
    super(runtime, descriptor, BOTH_WAYS);
  }

  size(): number {
    return 0;
  }

  protected put(text: string): void {
    this.runtime.host.flush();
    attempt(this.runtime, WRITING, () => this.bridge.write(this.descriptor, encodeUtf8(text)));
  }

  protected override release(): void {
    if (this.bridge.isUsable) this.bridge.disconnect(this.descriptor);
  }
}

function connect(runtime: Runtime, host: string, port: number): SocketChannel {
  withoutNul(runtime, host);
  runtime.host.flush();
  return attempt(runtime, `Error connecting to '${host}:${port}'`, () => {
    // Node would take an empty name for this machine.
    if (host === "") throw Object.assign(new Error(), { code: "ENOTFOUND" });
    const bridge = bridgeOf(runtime);
    return new SocketChannel(runtime, bridge.connect(host, port), bridge);
  });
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
