// The process's own streams, used by descriptor. `process.stdout` would slow start-up, make a pipe non-blocking, and
// lose output at exit.
import { fstatSync } from "node:fs";
import type { Host, InputStream, OutputStream } from "../host.js";
import { StreamHost } from "../stream-host.js";
import { CHUNK_SIZE, isInteractiveDevice, isTerminal, OutputBuffer, readSome, writeAll } from "./descriptors.js";
import { inheritedEnvironment } from "./environment.js";

class ProcessInput implements InputStream {
  constructor(readonly descriptor: number) {}

  get isStored(): boolean {
    return fstatSync(this.descriptor).isFile();
  }

  get isTerminal(): boolean {
    return isTerminal(this.descriptor);
  }

  read(limit: number): Uint8Array {
    return readSome(this.descriptor, limit);
  }
}

class ProcessOutput extends OutputBuffer implements OutputStream {
  private knownAsTerminal: boolean | undefined = undefined;

  /** What waits in `earlier` is delivered before anything of this stream's. */
  constructor(
    readonly descriptor: number,
    capacity: number,
    earlier?: OutputBuffer,
  ) {
    super((bytes) => {
      earlier?.flush();
      writeAll(descriptor, bytes);
    }, capacity);
  }

  get isTerminal(): boolean {
    this.knownAsTerminal ??= isTerminal(this.descriptor);
    return this.knownAsTerminal;
  }
}

/** Standard output waits in a buffer unless a person is watching it. Standard error never waits. */
export function createProcessHost(input = 0, output = 1, errors = 2): Host {
  const stdout = new ProcessOutput(output, isInteractiveDevice(output) ? 0 : CHUNK_SIZE);
  return new StreamHost(new ProcessInput(input), stdout, new ProcessOutput(errors, 0, stdout), inheritedEnvironment);
}
