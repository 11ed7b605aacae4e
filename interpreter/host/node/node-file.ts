import { closeSync, constants, readFileSync, readSync } from "node:fs";
import { isAbsolute } from "node:path";
import { codeOf, orUndefined, systemError } from "../errors.js";
import type { FileStatus, FileWriter, OpenFile } from "../files.js";
import { tooLongForString } from "../utf8.js";
import { descriptorStatus, isInteractiveDevice, openDescriptor, pathStatus } from "./descriptors.js";
import { workingFolder } from "./native-path.js";
import { openFiles, type Parkable } from "./open-files.js";
import { KEEP_CONTENT, overwrite } from "./overwrite.js";
import { whenReady, writeAll } from "./transfer.js";
import { flushWriters, Writer } from "./writer.js";

/** A file on a descriptor that stays open until it is closed. */
export class NodeFile implements OpenFile {
  constructor(readonly descriptor: number) {}

  /** The descriptor to use now. */
  get current(): number {
    return this.descriptor;
  }

  get isTerminal(): boolean {
    return isInteractiveDevice(this.current) && process.getBuiltinModule("node:tty").isatty(this.current);
  }

  status(): FileStatus {
    return descriptorStatus(this.current);
  }

  read(limit: number, position?: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(limit);
    const count = whenReady(() => readSync(this.current, bytes, 0, limit, position ?? null));
    // A few bytes are copied, so that they do not keep a whole chunk alive.
    return count < limit / 2 ? Buffer.from(bytes.subarray(0, count)) : bytes.subarray(0, count);
  }

  readAll(): Uint8Array {
    try {
      return readFileSync(this.current);
    } catch (error) {
      throw codeOf(error) === "ERR_FS_FILE_TOO_LARGE" ? tooLongForString() : error;
    }
  }

  write(bytes: Uint8Array): void {
    writeAll(this.current, bytes);
  }

  writer(mayBuffer: boolean): FileWriter {
    return new Writer(this, { mayBuffer, mayBlock: false });
  }

  close(): void {
    closeSync(this.current);
  }
}

/** How a file that was opened in each mode is opened again, without emptying or creating it. */
const REOPENING_FLAGS: Readonly<Record<string, number>> = {
  r: constants.O_RDONLY,
  w: constants.O_WRONLY | constants.O_APPEND,
  a: constants.O_WRONLY | constants.O_APPEND,
  "r+": constants.O_RDWR,
  "w+": constants.O_RDWR,
  "a+": constants.O_RDWR | constants.O_APPEND,
};

let uses = 0;

/** A file that was opened by its path, and so can give its descriptor back for a while; see open-files.ts. */
export class NamedFile extends NodeFile implements Parkable {
  lastUse = ++uses;
  private live: number | undefined;
  /** Set once the file has been parked. */
  private identity: string | undefined = undefined;
  /** How far it has been read. A descriptor that is opened again does not know. */
  private offset = 0;
  private output: FileWriter | undefined = undefined;
  readonly path: string;

  constructor(
    path: string,
    private readonly mode: string,
    permissions: number | undefined,
  ) {
    super(openDescriptor(path, mode, permissions));
    this.live = this.descriptor;
    this.path = isAbsolute(path) ? path : `${orUndefined(workingFolder)}/${path}`;
    openFiles.add(this);
  }

  override get current(): number {
    this.lastUse = ++uses;
    this.live ??= this.reopen();
    return this.live;
  }

  get isAtItsPath(): boolean {
    return orUndefined(() => pathStatus(this.path))?.identity === descriptorStatus(this.live as number).identity;
  }

  override read(limit: number, position?: number): Uint8Array {
    const bytes = super.read(limit, position ?? (this.identity === undefined ? undefined : this.offset));
    this.offset += bytes.length;
    return bytes;
  }

  override writer(mayBuffer: boolean): FileWriter {
    this.output = super.writer(mayBuffer);
    return this.output;
  }

  override close(): void {
    openFiles.delete(this);
    if (this.live !== undefined) closeSync(this.live);
  }

  park(): boolean {
    const { kind, identity } = this.status();
    if (kind !== "file") return false;
    flushWriters();
    this.close();
    this.live = undefined;
    this.identity = identity;
    return true;
  }

  private reopen(): number {
    // After a seek the writer names each position, which appending would overrule.
    const hasSought = this.mode === "w" && this.output?.position !== undefined;
    const descriptor = openDescriptor(this.path, hasSought ? constants.O_WRONLY : REOPENING_FLAGS[this.mode]);
    if (descriptorStatus(descriptor).identity !== this.identity) {
      closeSync(descriptor);
      throw systemError("ESTALE", "The file was replaced after it had been closed to save descriptors");
    }
    openFiles.add(this);
    return descriptor;
  }
}

/** A file whose `write` replaces all of its content. */
export class ReplacedFile extends NodeFile {
  constructor(path: string) {
    super(openDescriptor(path, KEEP_CONTENT));
  }

  override write(bytes: Uint8Array): void {
    overwrite(this.descriptor, bytes);
  }
}
