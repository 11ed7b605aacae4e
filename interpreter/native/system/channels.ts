// Finds the Channel of a stream, or of a descriptor's number.
import type { Runtime } from "../../runtime/runtime.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { kind, REFUSED } from "../parameters.js";
import type { Channel } from "./channel.js";
import { FileChannel } from "./file-channel.js";
import { StandardChannel } from "./standard-channel.js";

/** A stream keeps its channel, so that it stays closed when the system gives its number to another file. */
export interface Stream extends Instance {
  channel?: Channel;
}

export const isStream = (value: Value): value is Stream => value instanceof Instance && Number.isInteger(value.i_fd);

export const stream = kind(undefined, (value) => (isStream(value) ? value : REFUSED));

const channelsByNumber = (runtime: Runtime): Map<number, Channel> =>
  new Map([0, 1, 2].map((descriptor) => [descriptor, new StandardChannel(runtime, descriptor)]));

export function channelAt(runtime: Runtime, descriptor: number): Channel {
  const channels = runtime.state(channelsByNumber);
  const channel = channels.get(descriptor) ?? FileChannel.inherit(runtime, descriptor);
  channels.set(descriptor, channel);
  return channel;
}

export function attach(runtime: Runtime, target: Stream, channel: Channel): Stream {
  runtime.state(channelsByNumber).set(channel.descriptor, channel);
  target.i_fd = channel.descriptor;
  target.channel = channel;
  return target;
}

/** Drops a closed channel from the table, which would otherwise grow with each connection that a server accepts. */
export function forgetChannel(runtime: Runtime, { descriptor }: Channel): void {
  runtime.state(channelsByNumber).delete(descriptor);
}

/** Returns a stream's channel. A subtype may set `@fd` itself, and then that number decides. */
export function channelOf(runtime: Runtime, target: Stream): Channel {
  const { channel, i_fd } = target;
  return channel !== undefined && channel.descriptor === i_fd ? channel : channelAt(runtime, i_fd as number);
}
