// Private streams, for an embedded VM and for tests.

import { joinedString, textOf } from "../../runtime/values/strings.js";
import type { Host, InputStream, OutputStream } from "../host.js";
import { StreamHost } from "../stream-host.js";
import { encodeUtf8 } from "../utf8.js";
import { inheritedEnvironment } from "./environment.js";

export class MemoryInput implements InputStream {
  readonly isTerminal: boolean = false;
  readonly isStored = true;
  private unread: Uint8Array;

  constructor(content: string | Uint8Array = "") {
    this.unread = typeof content === "string" ? encodeUtf8(content) : content;
  }

  read(limit: number): Uint8Array {
    const bytes = this.unread.subarray(0, limit);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }
}

export class MemoryOutput implements OutputStream {
  readonly isTerminal: boolean = false;
  readonly isBroken = false;
  private written = "";

  /** All that was written so far. */
  get text(): string {
    return textOf(joinedString(this.written));
  }

  write(text: string): void {
    this.written += text;
  }

  clear(): void {
    this.written = "";
  }
}

export interface MemoryHostOptions {
  readonly stdin?: string;
  /** The whole environment. The default is a copy of the process's. */
  readonly environment?: Record<string, string>;
}

export function createMemoryHost({ stdin, environment }: MemoryHostOptions = {}): Host {
  const readEnvironment = environment ? () => new Map(Object.entries(environment)) : inheritedEnvironment;
  return new StreamHost(new MemoryInput(stdin), new MemoryOutput(), new MemoryOutput(), readEnvironment);
}
