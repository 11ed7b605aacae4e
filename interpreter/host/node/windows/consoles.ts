// A console's descriptor takes and gives bytes in an old code page, which lacks most characters. Node's terminal streams
// use the console's Unicode calls instead, and turn its colours on.
import { fstatSync } from "node:fs";
import type { ReadStream } from "node:tty";
import { NO_BYTES } from "../../bytes.js";
import { orUndefined } from "../../errors.js";
import type { Consoles } from "../operating-system.js";
import { ifInterrupted } from "../signals.js";
import { Bridge } from "../threads.js";

/** At the start of a line, this is how a person ends the input. */
const CTRL_Z = 0x1a;

type ConsoleOperations = {
  read(descriptor: number): Promise<Uint8Array>;
  /** Gives up the read that is under way. */
  stop(): void;
};

/** This runs on a thread, since a terminal stream reads only by way of the event loop. */
function consoleOperations(): ConsoleOperations {
  let stream: ReadStream | undefined;
  const stop = (): void => void stream?.destroy();
  const read = (descriptor: number): Promise<Uint8Array> =>
    new Promise((resolve, reject) => {
      // Returning false stops the stream before it asks for another line, which may be meant for a child.
      const callback = (count: number, buffer: Uint8Array): false => {
        resolve(buffer.slice(0, count));
        stop();
        return false;
      };
      const options = { readable: true, onread: { buffer: new Uint8Array(1 << 16), callback } };
      stream = new (process.getBuiltinModule("node:tty").ReadStream)(descriptor, options);
      stream.on("error", reject).on("end", () => resolve(new Uint8Array(0)));
      stream.resume();
    });
  return { read, stop };
}

let bridge: Bridge<ConsoleOperations> | undefined;

function readLine(descriptor: number): Uint8Array {
  bridge ??= new Bridge(consoleOperations);
  const thread = bridge;
  const line = ifInterrupted(
    () => thread.call("stop"),
    () => thread.call("read", descriptor),
  );
  return line[0] === CTRL_Z ? NO_BYTES : line;
}

/** The first test spares most starts the loading of node:tty. */
const isConsole = (descriptor: number): boolean =>
  orUndefined(() => fstatSync(descriptor))?.isCharacterDevice() === true &&
  process.getBuiltinModule("node:tty").isatty(descriptor);

export const WINDOWS_CONSOLES: Consoles = {
  readerOf(descriptor) {
    if (!isConsole(descriptor)) return undefined;
    let unread: Uint8Array = NO_BYTES;
    return (limit) => {
      if (unread.length === 0) unread = readLine(descriptor);
      const bytes = unread.subarray(0, limit);
      unread = unread.subarray(bytes.length);
      return bytes;
    };
  },
  writerOf(descriptor) {
    if (!isConsole(descriptor)) return undefined;
    // On Windows, such a stream has written all of it by the time that `write` returns.
    const stream = new (process.getBuiltinModule("node:tty").WriteStream)(descriptor).on("error", () => {});
    return (bytes) => {
      stream.write(bytes);
      if (stream.errored) throw stream.errored;
    };
  },
};
