// The process's own streams, used by descriptor. `process.stdout` would slow start-up, make a pipe non-blocking, and
// lose output at exit.
import { CHUNK_SIZE } from "../bytes.js";
import type { InputStream, OutputStream, StandardStreams } from "../host.js";
import { OutputBuffer } from "../output-buffer.js";
import { isInteractiveDevice, NodeFile } from "./descriptors.js";

class ProcessInput extends NodeFile implements InputStream {
  get isStored(): boolean {
    return this.status().kind === "file";
  }
}

class ProcessOutput extends OutputBuffer implements OutputStream {
  readonly descriptor: number;
  private knownAsTerminal: boolean | undefined = undefined;

  /** What waits in `earlier` is delivered before anything of this stream's. */
  constructor(
    private readonly file: NodeFile,
    capacity: number,
    earlier?: OutputBuffer,
  ) {
    super((bytes) => {
      earlier?.flush();
      file.write(bytes);
    }, capacity);
    this.descriptor = file.descriptor;
  }

  get isTerminal(): boolean {
    this.knownAsTerminal ??= this.file.isTerminal;
    return this.knownAsTerminal;
  }
}

/** Standard output waits in a buffer unless a person is watching it. Standard error never waits. */
export function descriptorStreams(input: number, output: number, errors: number): StandardStreams {
  const stdout = new ProcessOutput(new NodeFile(output), isInteractiveDevice(output) ? 0 : CHUNK_SIZE);
  return { stdin: new ProcessInput(input), stdout, stderr: new ProcessOutput(new NodeFile(errors), 0, stdout) };
}

/** Returns Node's own object for a standard stream. Merely naming one sets it up, so ask only when it is needed. */
export const nodeStream = <Name extends keyof StandardStreams>(name: Name): NodeJS.Process[Name] => process[name];
