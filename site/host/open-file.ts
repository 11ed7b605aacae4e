import { isSystemError } from "../../interpreter/host/errors.js";
import type { FileStatus, FileWriter, OpenFile } from "../../interpreter/host/files.js";
import { encodeUtf8 } from "../../interpreter/host/utf8.js";
import { fail } from "./errors.js";
import { type FileNode, type FolderNode, statusOf } from "./file-tree.js";

export class OpenMemoryFile implements OpenFile {
  readonly isTerminal = false;
  private position = 0;

  /** `mode` is that of `Files.open`, or "replace" if each write takes the place of the content. */
  constructor(
    readonly descriptor: number,
    private node: FileNode | FolderNode | undefined,
    private readonly mode: string,
  ) {}

  status(): FileStatus {
    return statusOf(this.node ?? fail(this.descriptor < 0 ? "EINVAL" : "EBADF"));
  }

  read(limit: number, position?: number): Uint8Array {
    const bytes = this.file().read(position ?? this.position, limit);
    if (position === undefined) this.position += bytes.length;
    return bytes;
  }

  readAll(): Uint8Array {
    return this.read(Number.POSITIVE_INFINITY);
  }

  write(bytes: Uint8Array, position?: number): void {
    const file = this.file();
    if (this.mode === "r") fail("EBADF");
    if (this.mode === "replace") {
      file.replace(bytes);
      return;
    }
    const start = this.mode.startsWith("a") ? file.size : (position ?? this.position);
    file.write(start, bytes);
    if (position === undefined) this.position = start + bytes.length;
  }

  writer(): FileWriter {
    return new DirectWriter(this);
  }

  close(): void {
    this.node = undefined;
  }

  private file(): FileNode {
    const node = this.node ?? fail("EBADF");
    return node.kind === "file" ? node : fail("EISDIR");
  }
}

/** Memory needs no buffer in front of it. */
class DirectWriter implements FileWriter {
  position: number | undefined = undefined;
  private failure: Error | undefined = undefined;

  constructor(private readonly file: OpenMemoryFile) {}

  write(text: string): void {
    this.writeBytes(encodeUtf8(text));
  }

  writeBytes(bytes: Uint8Array): void {
    try {
      this.file.write(bytes, this.position);
      if (this.position !== undefined) this.position += bytes.length;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.failure ??= error;
    }
  }

  flush(): void {}

  takeFailure(): Error | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }
}
