import { READING, WRITING } from "../../host/errors.js";
import { decodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { bytesToString } from "../../runtime/values/strings.js";
import type { MystString } from "../../runtime/values/values.js";
import { BufferedReader } from "./buffered-reader.js";
import { callSystem, systemFailure } from "./failures.js";

export interface Access {
  readonly reads: boolean;
  readonly writes: boolean;
}

export const BOTH_WAYS: Access = { reads: true, writes: true };

/** What lies behind a stream: a standard stream, a file or a socket. Its methods throw a Failure to raise. */
export abstract class Channel {
  isClosed = false;

  constructor(
    protected readonly runtime: Runtime,
    readonly descriptor: number,
    private readonly access: Access,
  ) {}

  abstract get isTerminal(): boolean;
  abstract size(): number;
  protected abstract get source(): BufferedReader;
  protected abstract put(text: string): void;

  /** Text can hold any bytes, so this only has to be overridden for speed. */
  protected putBytes(bytes: Uint8Array): void {
    this.put(decodeUtf8(bytes));
  }

  /** The system's error for writes that were accepted, and then lost. */
  protected takeFailure(): Error | undefined {
    return undefined;
  }

  protected release(): void {}

  get reader(): BufferedReader {
    this.checkOpen();
    if (!this.access.reads) throw this.runtime.error("IOError", "File not open for reading");
    return this.source;
  }

  /** At the end of the input this returns one NUL, which is how programs detect the end. */
  read(count: number): MystString {
    const { reader } = this;
    if (count < 0) throw this.runtime.error("ArgumentError", "Negative size");
    return count === 0 ? "" : (reader.read(count) ?? "\0");
  }

  readAll(): MystString {
    const { reader } = this;
    return callSystem(this.runtime, READING, () => bytesToString(reader.readBytes()));
  }

  write(content: string | Uint8Array): void {
    this.checkOpen();
    if (!this.access.writes) throw this.runtime.error("IOError", "File not open for writing");
    if (typeof content === "string") this.put(content);
    else this.putBytes(content);
    this.raiseLoss();
  }

  flush(): void {
    this.checkOpen();
    this.runtime.host.flush();
    this.raiseLoss();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.release();
    this.raiseLoss();
  }

  checkOpen(): void {
    if (this.isClosed) throw this.runtime.error("IOError", "Closed stream");
  }

  /** Whatever the program wrote is delivered before it waits for input, which may depend on it. */
  protected newReader(fetch: () => Uint8Array, isStored: () => boolean): BufferedReader {
    const { runtime } = this;
    return new BufferedReader({
      isStored,
      fetch: () => {
        runtime.host.flush();
        return callSystem(runtime, READING, fetch);
      },
    });
  }

  private raiseLoss(): void {
    const failure = this.takeFailure();
    if (failure !== undefined) throw systemFailure(this.runtime, WRITING, failure);
  }
}
