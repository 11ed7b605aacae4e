import { closeSync, fstatSync, openSync, type Stats } from "node:fs";
import type { Resource } from "../../host/host.js";
import { CHUNK_SIZE, isTerminal, OutputBuffer, readSome, writeAll } from "../../host/node/descriptors.js";
import type { Runtime } from "../../runtime/runtime.js";
import { type Access, BOTH_WAYS, Channel } from "./channel.js";
import { attempt, onPath } from "./failures.js";
import type { Reader } from "./reader.js";

const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** The files that this VM writes to through a buffer. */
const bufferedFiles = (): Set<string> => new Set();

export function openDescriptor(runtime: Runtime, path: string, mode: string): number {
  if (!/^[rwa][+b]?$/.test(mode)) throw runtime.error("ArgumentError", `Invalid file open mode: '${mode}'`);
  const action = `Error opening file '${path}' with mode '${mode}'`;
  return onPath(runtime, path, action, (target) => openSync(target, mode.replace("b", "")));
}

/** Only one writer of a file may hold text back, or their writes would change places. */
function claimBuffer(runtime: Runtime, identity: string): boolean {
  const buffered = runtime.state(bufferedFiles);
  const { descriptor } = runtime.host.stdout;
  if (buffered.has(identity)) return false;
  if (descriptor !== undefined && [1, 2].some((standard) => identityOf(fstatSync(standard)) === identity)) return false;
  buffered.add(identity);
  return true;
}

/** A descriptor of the system's: one that the program opened, or one that it inherited. */
export class FileChannel extends Channel {
  protected readonly source: Reader;
  private readonly output: OutputBuffer;
  /** Set if writes wait in the buffer. */
  private readonly bufferedAs: string | undefined;
  /** Node cannot seek, so a file that is both read and written keeps its position here. */
  private position: number | null;
  private closeFailure: Error | undefined = undefined;

  private readonly resource: Resource = {
    flush: () => this.output.flush(),
    takeFailure: () => this.takeFailure(),
    close: () => {
      this.isClosed = true;
      this.release();
    },
  };

  static open(runtime: Runtime, path: string, mode: string): FileChannel {
    const descriptor = openDescriptor(runtime, path, mode);
    const access = mode[1] === "+" ? BOTH_WAYS : { reads: mode[0] === "r", writes: mode[0] !== "r" };
    const channel = new FileChannel(runtime, descriptor, access, fstatSync(descriptor), mode);
    runtime.host.resources.add(channel.resource);
    return channel;
  }

  static inherit(runtime: Runtime, descriptor: number): FileChannel {
    const status = attempt(runtime, `Error opening descriptor ${descriptor}`, () => fstatSync(descriptor));
    return new FileChannel(runtime, descriptor, BOTH_WAYS, status, undefined);
  }

  private constructor(
    runtime: Runtime,
    descriptor: number,
    access: Access,
    status: Stats,
    private readonly mode: string | undefined,
  ) {
    super(runtime, descriptor, access);
    const isOwnFile = mode !== undefined && status.isFile();
    const identity = identityOf(status);
    this.position = isOwnFile && access === BOTH_WAYS ? 0 : null;
    this.bufferedAs = isOwnFile && access.writes && claimBuffer(runtime, identity) ? identity : undefined;
    this.output = new OutputBuffer((bytes) => this.deliver(bytes), this.bufferedAs ? CHUNK_SIZE : 0);
    this.source = this.newReader(
      () => this.fetch(),
      () => status.isFile(),
    );
  }

  get isTerminal(): boolean {
    return isTerminal(this.descriptor);
  }

  size(): number {
    this.flush();
    return fstatSync(this.descriptor).size;
  }

  protected put(text: string): void {
    if (this.bufferedAs === undefined) this.runtime.host.flush();
    if (this.position !== null && this.source.readAhead > 0) {
      this.position -= this.source.readAhead;
      this.source.hold();
    }
    this.output.write(text);
  }

  protected override takeFailure(): Error | undefined {
    return this.output.takeFailure() ?? this.closeFailure;
  }

  protected override release(): void {
    this.output.flush();
    if (this.bufferedAs) this.runtime.state(bufferedFiles).delete(this.bufferedAs);
    if (!this.runtime.host.resources.delete(this.resource)) return;
    try {
      closeSync(this.descriptor);
    } catch (error) {
      // A network file system may tell of a failed write only now.
      this.closeFailure = error as Error;
    }
  }

  private fetch(): Uint8Array {
    const bytes = readSome(this.descriptor, CHUNK_SIZE, this.position);
    if (this.position !== null) this.position += bytes.length;
    return bytes;
  }

  private deliver(bytes: Uint8Array): void {
    const appends = this.mode === "a+";
    writeAll(this.descriptor, bytes, appends ? null : this.position);
    if (this.position !== null)
      this.position = appends ? fstatSync(this.descriptor).size : this.position + bytes.length;
  }
}
