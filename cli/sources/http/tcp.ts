// Connects to whichever of a host's addresses answers first (RFC 8305). Node's own way gives each address but the last
// only 250 ms, which a far or busy server never meets.
import { type LookupAddress, lookup } from "node:dns";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Endpoint } from "./proxy.js";

const HEAD_START_MS = 250;

export function addressesOf(host: string, family = 0): Promise<LookupAddress[]> {
  return new Promise((resolve, reject) => {
    lookup(host, { all: true, family }, (error, addresses) => (error ? reject(error) : resolve(addresses)));
  });
}

/** The two families in turns, since all addresses of one tend to fail alike. */
function interleaved(addresses: LookupAddress[]): LookupAddress[] {
  const turnOf = (address: LookupAddress): number =>
    addresses.filter(({ family }) => family === address.family).indexOf(address);
  return addresses.toSorted((a, b) => turnOf(a) - turnOf(b));
}

/** `signal` closes the socket, or ends the attempts at one. */
export async function connectTcp({ host, port }: Endpoint, signal: AbortSignal): Promise<Socket> {
  const sockets: Socket[] = [];
  const attempts: Promise<Socket>[] = [];
  let isConnected = false;
  signal.addEventListener("abort", () => {
    for (const socket of sockets) socket.destroy();
  });
  for (const { address } of interleaved(await addressesOf(host))) {
    if (isConnected || signal.aborted) break;
    const socket = connect({ host: address, port, noDelay: true }).on("error", () => {});
    const attempt = once(socket, "connect").then(() => {
      isConnected = true;
      return socket;
    });
    sockets.push(socket);
    attempts.push(attempt);
    // The next address gets its turn when this one has failed, or has had its head start.
    await Promise.race([attempt, Promise.any(attempts), sleep(HEAD_START_MS, 0, { ref: false })]).catch(() => {});
  }
  const connected = await Promise.any(attempts).catch(({ errors }: AggregateError) => {
    // A family that this machine cannot reach at all tells the least.
    throw errors.find((error) => !/UNREACH|NOTAVAIL|NOSUPPORT/.test(error.code)) ?? errors[0];
  });
  for (const socket of sockets) if (socket !== connected) socket.destroy();
  return connected;
}
