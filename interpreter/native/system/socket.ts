import type { Address, Network, Socket } from "../../host/network.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Instance } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { count, double, instance, named, optional, text } from "../parameters.js";
import { BOTH_WAYS } from "./channel.js";
import { attach, channelOf, forgetChannel, stream } from "./channels.js";
import { withoutNul } from "./failures.js";
import { declareReadAndWrite } from "./io.js";
import { checkSeconds, showAddress, waitForNetwork } from "./network-waits.js";
import { PeerChannel } from "./peer-channel.js";

const networkHolder = (): { network?: Network } => ({});

/** One network serves all of a VM's sockets. */
export function networkOf(runtime: Runtime): Network {
  const holder = runtime.state(networkHolder);
  if (holder.network === undefined || holder.network.isClosed) {
    holder.network = runtime.host.platform.openNetwork();
    runtime.host.resources.add(holder.network);
  }
  return holder.network;
}

class SocketChannel extends PeerChannel {
  /** How long a read may wait. */
  seconds: number | undefined = undefined;

  constructor(
    runtime: Runtime,
    private readonly socket: Socket,
    private readonly peer: Address,
  ) {
    super(runtime, socket.descriptor, BOTH_WAYS);
  }

  protected send(bytes: Uint8Array): void {
    this.socket.write(bytes);
  }

  protected override release(): void {
    this.socket.close();
  }

  protected fetch(): Uint8Array {
    const { runtime, seconds, peer } = this;
    if (seconds === undefined) return this.socket.read();
    return waitForNetwork(runtime, `Error reading from ${showAddress(peer)}`, seconds, () => this.socket.read(seconds));
  }
}

class AcceptedChannel extends SocketChannel {
  protected override release(): void {
    super.release();
    forgetChannel(this.runtime, this);
  }
}

function setUp(runtime: Runtime, target: Instance, channel: SocketChannel, { host, port }: Address): Instance {
  attach(runtime, target, channel);
  target.i_host = toMystString(host);
  target.i_port = port;
  return target;
}

function connect(runtime: Runtime, target: Instance, peer: Address, seconds?: number): Instance {
  withoutNul(runtime, peer.host);
  runtime.host.flush();
  const socket = waitForNetwork(runtime, `Error connecting to ${showAddress(peer)}`, seconds, () =>
    networkOf(runtime).connect(peer.host, peer.port, seconds),
  );
  const channel = new SocketChannel(runtime, socket, peer);
  channel.seconds = seconds;
  return setUp(runtime, target, channel, peer);
}

/** Returns a TCPSocket for a connection that a server has accepted. */
export function acceptedSocket(runtime: Runtime, socket: Socket, peer: Address): Instance {
  const type = runtime.container("TCPSocket") as MystType;
  return setUp(runtime, new type.Instance(), new AcceptedChannel(runtime, socket, peer), peer);
}

const opening = nativeType("TCPSocket", instance, {
  since: "0.5.0",
  supertype: "IO",
  doc: 'A connection to a server. Reads block, and writes are sent at once.\n\n    socket = %TCPSocket{"localhost", 7000}\n    socket.puts("hello")',
});

opening.method(
  "initialize",
  [text("host"), count("port")],
  { until: "0.8.0", doc: 'Connects, and waits until it has.\n\n    %TCPSocket{"localhost", 7000}' },
  (runtime, self, host, port) => connect(runtime, self, { host, port }),
);

opening.method(
  "initialize",
  [text("host"), count("port"), named(double("timeout"))],
  {
    since: "0.8.0",
    doc: 'Connects, and waits until it has. `timeout` limits that, and each read, with a `TimeoutError`.\n\n    %TCPSocket{"localhost", 7000, timeout: 5}',
  },
  (runtime, self, host, port, timeout) => connect(runtime, self, { host, port }, checkSeconds(runtime, timeout)),
);

const connected = nativeType("TCPSocket", stream, { since: "0.5.0" });

declareReadAndWrite(connected, { read: "socket.read(1024)", write: 'socket.write("PING\\r\\n")' });

connected.method(
  "close",
  [],
  { since: "0.7.0", doc: "Ends the connection. Closing again does nothing.\n\n    socket.close" },
  (runtime, self) => void channelOf(runtime, self).close(),
);

connected.method(
  "timeout=",
  [optional(double("seconds"))],
  {
    since: "0.8.0",
    doc: "Limits each read from now on, or with `nil` lifts the limit. After a `TimeoutError`, what has arrived is still there to be read.\n\n    socket.timeout = 5",
  },
  (runtime, self, seconds) => {
    const channel = channelOf(runtime, self);
    if (channel instanceof SocketChannel) channel.seconds = checkSeconds(runtime, seconds);
    return undefined;
  },
);

export const socketNatives = [opening, connected];
