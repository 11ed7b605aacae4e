// A VM's three streams: what the host sees of each, and what a running program uses.

import { NO_BYTES } from "../host/bytes.js";
import type { InputStream, OutputStream, StandardStreams } from "../host/host.js";
import { MemoryOutput } from "../host/memory-streams.js";
import { createProcessHost } from "../host/node/hosts.js";
import { nodeStream } from "../host/node/standard-streams.js";
import type { StreamHost } from "../host/stream-host.js";
import { encodeUtf8 } from "../host/utf8.js";
import type { Reader, Writer } from "./types.js";

class MemoryWriter extends MemoryOutput {
  override toString(): string {
    return this.text;
  }
}

function memoryReader(content: string | Uint8Array): Reader {
  const pieces = [content];
  return { read: () => pieces.pop() ?? null };
}

/** Returns the reader's next piece that is not empty, or no bytes at the end. */
export function nextBytes(reader: Reader): Uint8Array {
  for (let piece = reader.read(); piece !== null && piece !== undefined; piece = reader.read()) {
    if (typeof piece !== "string" && !(piece instanceof Uint8Array)) {
      throw new TypeError("A stream's read() must give a string, bytes or null, and cannot be asynchronous.");
    }
    if (piece.length > 0) return typeof piece === "string" ? encodeUtf8(piece) : piece;
  }
  return NO_BYTES;
}

export function checkReader(reader: Reader): Reader {
  if (typeof reader?.read !== "function") throw new TypeError("Expected a string, or a stream with a read() method.");
  // A stream of Node's that has nothing yet would look like an empty one.
  if ("readableLength" in reader && reader.readableLength === 0) {
    throw new TypeError("This stream has no data yet, and Myst cannot wait for any. Read it first, and pass the text.");
  }
  return reader;
}

/** True for the process's own stream. It asks Node for that only if the object has an `fd`, and so could be it. */
function isProcessStream(stream: unknown, name: "stdin" | "stdout" | "stderr"): boolean {
  return typeof stream === "object" && stream !== null && "fd" in stream && stream === nodeStream(name);
}

export class Streams {
  readonly host: StreamHost = createProcessHost();
  /** The reader and each writer are undefined while the process's own stream is in use. */
  private reader: Reader | undefined = undefined;
  private readonly writers: { stdout?: Writer; stderr?: Writer } = {};
  private readonly standard: StandardStreams;
  /** What a stream of the host's threw, kept until the run is over. */
  private exception: { readonly error: unknown } | undefined = undefined;

  constructor() {
    const { stdin, stdout, stderr } = this.host;
    this.standard = { stdin, stdout, stderr };
  }

  get areStandard(): boolean {
    return !this.reader && !this.writers.stdout && !this.writers.stderr;
  }

  useStandard(): void {
    this.connectInput(undefined);
    this.connectOutput("stdout", undefined);
    this.connectOutput("stderr", undefined);
  }

  leaveStandard(): void {
    if (!this.reader) this.setInput("");
    for (const name of ["stdout", "stderr"] as const) if (!this.writers[name]) this.setOutput(name, new MemoryWriter());
  }

  input(): Reader {
    return this.reader ?? nodeStream("stdin");
  }

  setInput(input: string | Uint8Array | Reader): void {
    if (typeof input === "string" || input instanceof Uint8Array) this.connectInput(memoryReader(input));
    else this.connectInput(isProcessStream(input, "stdin") ? undefined : checkReader(input));
  }

  output(name: "stdout" | "stderr"): Writer {
    return this.writers[name] ?? nodeStream(name);
  }

  setOutput(name: "stdout" | "stderr", writer: Writer): void {
    if (typeof writer?.write !== "function") throw new TypeError("Expected a stream with a write(text) method.");
    this.connectOutput(name, isProcessStream(writer, name) ? undefined : writer);
  }

  /** Closes what programs left open, and forgets their output in memory and their changes to the environment. */
  reset(): void {
    this.host.close();
    this.host.forgetEnvironment();
    for (const writer of Object.values(this.writers)) if (writer instanceof MemoryWriter) writer.clear();
  }

  throwIfFailed(): void {
    const { exception } = this;
    this.exception = undefined;
    if (exception) throw exception.error;
  }

  private connectInput(reader: Reader | undefined): void {
    this.reader = reader;
    this.host.stdin = reader ? this.inputFrom(reader) : this.standard.stdin;
  }

  private connectOutput(name: "stdout" | "stderr", writer: Writer | undefined): void {
    this.host.flush();
    this.writers[name] = writer;
    this.host[name] = writer ? this.outputTo(writer) : this.standard[name];
  }

  private inputFrom(reader: Reader): InputStream {
    let unread: Uint8Array = NO_BYTES;
    const read = (limit: number): Uint8Array => {
      // The bytes are copied, because the reader may reuse its buffer.
      if (unread.length === 0) unread = this.guarded(() => new Uint8Array(nextBytes(reader))) ?? NO_BYTES;
      const bytes = unread.subarray(0, limit);
      unread = unread.subarray(bytes.length);
      return bytes;
    };
    return { isTerminal: false, isStored: true, read };
  }

  private outputTo(writer: Writer): OutputStream {
    if (writer instanceof MemoryWriter) return writer;
    return { isTerminal: false, write: (text) => void this.guarded(() => writer.write(text)) };
  }

  private guarded<T>(transfer: () => T): T | undefined {
    try {
      return transfer();
    } catch (error) {
      this.exception ??= { error };
      return undefined;
    }
  }
}
