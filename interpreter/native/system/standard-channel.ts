import { CHUNK_SIZE } from "../../host/bytes.js";
import type { InputStream, OutputStream } from "../../host/host.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { BufferedReader } from "./buffered-reader.js";
import { Channel } from "./channel.js";

/** Descriptor 0, 1 or 2. The host's streams may be swapped, so each use asks for them again. */
export class StandardChannel extends Channel {
  private readonly readers = new WeakMap<InputStream, BufferedReader>();

  constructor(runtime: Runtime, descriptor: number) {
    super(runtime, descriptor, { reads: descriptor === 0, writes: descriptor !== 0 });
  }

  get isTerminal(): boolean {
    return this.stream.isTerminal;
  }

  size(): number {
    const { descriptor } = this.stream;
    return descriptor === undefined ? 0 : this.runtime.host.files.inherit(descriptor).status().size;
  }

  protected get source(): BufferedReader {
    const { stdin } = this.runtime.host;
    return this.readers.get(stdin) ?? this.startReading(stdin);
  }

  protected put(text: string): void {
    this.output.write(text);
  }

  protected override putBytes(bytes: Uint8Array): void {
    const { output } = this;
    if (output.writeBytes) output.writeBytes(bytes);
    else super.putBytes(bytes);
  }

  protected override takeFailure(): Error | undefined {
    return this.descriptor === 0 ? undefined : this.output.takeFailure?.();
  }

  private get output(): OutputStream {
    const { host } = this.runtime;
    return this.descriptor === 1 ? host.stdout : host.stderr;
  }

  private get stream(): InputStream | OutputStream {
    return this.descriptor === 0 ? this.runtime.host.stdin : this.output;
  }

  private startReading(stdin: InputStream): BufferedReader {
    const reader = this.newReader(
      () => stdin.read(CHUNK_SIZE),
      () => stdin.isStored === true,
    );
    this.readers.set(stdin, reader);
    return reader;
  }
}
