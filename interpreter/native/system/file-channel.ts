import { CHUNK_SIZE } from "../../host/bytes.js";
import { orUndefined } from "../../host/errors.js";
import type { FileStatus, FileWriter, OpenFile } from "../../host/files.js";
import type { Resource } from "../../host/host.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { BufferedReader } from "./buffered-reader.js";
import { type Access, BOTH_WAYS, Channel } from "./channel.js";
import { callSystem, onPath } from "./failures.js";

/** The files that this VM writes to through a buffer. */
const bufferedFiles = (): Set<string> => new Set();

export const openingAction = (path: string, mode: string): string => `Error opening file '${path}' with mode '${mode}'`;

export function openFile(runtime: Runtime, path: string, mode: string): OpenFile {
  if (!/^[rwa][+b]?$/.test(mode))
    throw runtime.error("ArgumentError", `Invalid file open mode: '${runtime.stringifier.brief(mode)}'`);
  return onPath(runtime, path, openingAction(path, mode), (files) => files.open(path, mode.replace("b", "")));
}

/** Only one writer of a file may buffer its output, or the writes would reach the file out of order. */
function claimBuffer(runtime: Runtime, identity: string): boolean {
  const buffered = runtime.state(bufferedFiles);
  const { stdout, files } = runtime.host;
  const isStandard = (descriptor: number): boolean =>
    orUndefined(() => files.inherit(descriptor).status())?.identity === identity;
  if (buffered.has(identity)) return false;
  if (stdout.descriptor !== undefined && [1, 2].some(isStandard)) return false;
  buffered.add(identity);
  return true;
}

/** A descriptor of the system's: one that the program opened, or one that it inherited. */
export class FileChannel extends Channel {
  protected readonly source: BufferedReader;
  private readonly output: FileWriter;
  /** The file's identity, if this channel buffers its writes. */
  private readonly bufferedAs: string | undefined;
  /** A host need not be able to seek, so a file keeps its position here if it is both read and written, or after a seek. */
  private position: number | undefined;
  /** The position of a file that has only been read, from its start. */
  private fetched = 0;
  private readonly canSeek: boolean;
  /** True if the last use of a file with a `position` was a write. Then `output` knows the position. */
  private isWriting = false;
  private closeFailure: Error | undefined = undefined;

  private readonly resource: Resource = {
    takeFailure: () => this.takeFailure(),
    close: () => {
      this.isClosed = true;
      this.release();
    },
  };

  static open(runtime: Runtime, path: string, mode: string): FileChannel {
    const file = openFile(runtime, path, mode);
    const access = mode[1] === "+" ? BOTH_WAYS : { reads: mode[0] === "r", writes: mode[0] !== "r" };
    const channel = new FileChannel(runtime, file, access, file.status(), mode);
    runtime.host.resources.add(channel.resource);
    return channel;
  }

  static inherit(runtime: Runtime, descriptor: number): FileChannel {
    const file = runtime.host.files.inherit(descriptor);
    const status = callSystem(runtime, `Error opening descriptor ${descriptor}`, () => file.status());
    return new FileChannel(runtime, file, BOTH_WAYS, status, undefined);
  }

  private constructor(
    runtime: Runtime,
    private readonly file: OpenFile,
    access: Access,
    status: FileStatus,
    private readonly mode: string | undefined,
  ) {
    super(runtime, file.descriptor, access);
    const isOwnFile = mode !== undefined && status.kind === "file";
    const { identity } = status;
    this.canSeek = isOwnFile;
    this.position = isOwnFile && access === BOTH_WAYS ? 0 : undefined;
    this.bufferedAs = isOwnFile && access.writes && claimBuffer(runtime, identity) ? identity : undefined;
    this.output = file.writer(this.bufferedAs !== undefined);
    this.source = this.newReader(
      () => this.fetch(),
      () => status.kind === "file",
    );
  }

  get isTerminal(): boolean {
    return this.file.isTerminal;
  }

  size(): number {
    this.flush();
    return this.file.status().size;
  }

  /** Returns the offset of the next byte to be read or written. */
  tell(): number {
    this.prepareToSeek();
    if (this.isWriting) return this.output.position ?? this.file.status().size;
    if (this.position === undefined && !this.mode?.startsWith("r")) return this.file.status().size;
    return (this.position ?? this.fetched) - this.source.readAhead;
  }

  seek(offset: number): void {
    this.prepareToSeek();
    this.source.setBuffer();
    this.position = offset;
    this.isWriting = false;
    if (this.mode?.startsWith("w")) this.output.position = offset;
  }

  private prepareToSeek(): void {
    this.flush();
    if (!this.canSeek) throw this.runtime.error("IOError", "Illegal seek: only a regular file has a position");
  }

  protected put(text: string): void {
    this.startWriting();
    this.output.write(text);
  }

  protected override putBytes(bytes: Uint8Array): void {
    this.startWriting();
    this.output.writeBytes(bytes);
  }

  private startWriting(): void {
    if (this.bufferedAs === undefined) this.runtime.host.flush();
    if (this.position === undefined || this.isWriting) return;
    this.output.position = this.mode?.startsWith("a") ? undefined : this.position - this.source.readAhead;
    this.source.setBuffer();
    this.isWriting = true;
  }

  protected override takeFailure(): Error | undefined {
    return this.output.takeFailure() ?? this.closeFailure;
  }

  protected override release(): void {
    this.output.flush();
    if (this.bufferedAs) this.runtime.state(bufferedFiles).delete(this.bufferedAs);
    if (!this.runtime.host.resources.delete(this.resource)) return;
    try {
      this.file.close();
    } catch (error) {
      // A network file system may tell of a failed write only now.
      this.closeFailure = error as Error;
    }
  }

  /** All that was written has been flushed by now. */
  private fetch(): Uint8Array {
    if (this.isWriting) this.position = this.output.position ?? this.file.status().size;
    this.isWriting = false;
    const bytes = this.file.read(CHUNK_SIZE, this.position);
    if (this.position !== undefined) this.position += bytes.length;
    this.fetched += bytes.length;
    return bytes;
  }
}
