// The process's own streams, used by descriptor. `process.stdout` would slow start-up, make a pipe non-blocking, and
// lose output at exit.
import { fstatSync } from "node:fs";
import { orUndefined } from "../errors.js";
import type { InputStream, OutputStream, StandardStreams } from "../host.js";
import { isInteractiveDevice } from "./descriptors.js";
import { NodeFile } from "./node-file.js";
import { OS } from "./operating-system.js";
import { inTurn, isOutputShared } from "./output-turns.js";
import { Writer, type WriterOptions } from "./writer.js";

class ProcessInput extends NodeFile implements InputStream {
  private readonly readConsole = OS.consoles?.readerOf(this.descriptor);

  override read(limit: number): Uint8Array {
    return this.readConsole ? this.readConsole(limit) : super.read(limit);
  }

  get isStored(): boolean {
    return this.status().kind === "file";
  }
}

class ProcessOutput extends Writer implements OutputStream {
  private knownAsTerminal: boolean | undefined = undefined;
  private readonly writeConsole: ((bytes: Uint8Array) => void) | undefined;

  constructor(
    readonly descriptor: number,
    options: WriterOptions,
  ) {
    super({ current: descriptor }, options);
    this.writeConsole = OS.consoles?.writerOf(descriptor);
  }

  get isTerminal(): boolean {
    this.knownAsTerminal ??= new NodeFile(this.descriptor).isTerminal;
    return this.knownAsTerminal;
  }

  override writeBytes(bytes: Uint8Array): void {
    if (isOutputShared()) inTurn(() => super.writeBytes(bytes));
    else super.writeBytes(bytes);
  }

  protected override writeNow(bytes: Uint8Array): void {
    if (this.writeConsole) this.writeConsole(bytes);
    else super.writeNow(bytes);
  }

  protected override wantsBuffer(length: number): boolean {
    return !isOutputShared() && super.wantsBuffer(length);
  }
}

/** Standard error never waits in a buffer, and what waits for standard output is delivered before it. */
class ErrorOutput extends ProcessOutput {
  constructor(
    descriptor: number,
    private readonly stdout: ProcessOutput,
  ) {
    super(descriptor, { mayBuffer: false, mayBlock: true });
  }

  override writeBytes(bytes: Uint8Array): void {
    this.stdout.flush();
    super.writeBytes(bytes);
  }
}

export const unbufferedOutput = (descriptor: number): OutputStream =>
  new ProcessOutput(descriptor, { mayBuffer: false, mayBlock: true });

/** Standard output may wait in a buffer, unless a person is watching it. */
export function descriptorStreams(input: number, output: number, errors: number): StandardStreams {
  const mayBlock = orUndefined(() => fstatSync(output).isFile()) !== true;
  const stdout = new ProcessOutput(output, { mayBuffer: !isInteractiveDevice(output), mayBlock });
  return { stdin: new ProcessInput(input), stdout, stderr: new ErrorOutput(errors, stdout) };
}

/** Returns Node's own object for a standard stream. Merely naming one sets it up, so ask only when it is needed. */
export const nodeStream = <Name extends keyof StandardStreams>(name: Name): NodeJS.Process[Name] => process[name];
