// A child process that runs beside the program. The keeper holds it, and collects its output.
import { NO_BYTES } from "../bytes.js";
import { systemError } from "../errors.js";
import type { Child } from "../system.js";
import { type Line, lineOfTask, openLine } from "./keeper/line.js";
import type { StartOptions } from "./keeper/protocol.js";

let sharedLine: Line | undefined;

function lineForChildren(): Line {
  const own = lineOfTask();
  if (own) return own;
  sharedLine ??= openLine();
  return sharedLine;
}

export class NodeChild implements Child {
  readonly id: number;
  private readonly line = lineForChildren();
  private readonly number: number;
  private status: number | undefined = undefined;
  /** The unread output, once the keeper has forgotten the child. */
  private rest: { stdout: Uint8Array; stderr: Uint8Array } | undefined = undefined;

  constructor(command: string, args: readonly string[], options: StartOptions) {
    [this.number, this.id] = this.line.call("spawn", command, args, options);
  }

  get isReleased(): boolean {
    return this.rest !== undefined;
  }

  read(stream: "stdout" | "stderr"): Uint8Array {
    if (this.rest === undefined) return this.line.call("read", this.number, stream);
    const bytes = this.rest[stream];
    this.rest[stream] = NO_BYTES;
    return bytes;
  }

  write(bytes: Uint8Array): void {
    if (this.isReleased) throw systemError("EPIPE", "Broken pipe");
    this.line.call("write", this.number, bytes);
  }

  endInput(lastBytes?: Uint8Array): void {
    this.line.tell("endInput", this.number, lastBytes);
  }

  closePipe(name: "stdin" | "stdout" | "stderr"): void {
    if (name === "stdin") this.endInput();
    else this.line.call("closeOutput", this.number, name);
  }

  kill(signal: string | number): boolean {
    const signals = Object.entries(process.getBuiltinModule("node:os").constants.signals);
    const [, number] = signals.find(([name, value]) => name === `SIG${signal}` || value === signal) ?? [];
    if (number !== undefined) this.line.call("kill", this.number, number);
    return number !== undefined;
  }

  /** With `needsAllOutput`, it waits for the end of the output too. */
  wait(seconds: number, needsAllOutput = false): number | undefined {
    if (this.isReleased) return this.status;
    const ending = this.line.call("wait", this.number, seconds * 1000, needsAllOutput);
    this.status = ending?.status;
    this.rest = ending?.rest;
    return this.status;
  }

  /** Sends TERM, and KILL a second later. Returns when the child has ended. */
  terminate(): void {
    this.line.call("terminate", this.number);
  }

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    if (this.isReleased) return;
    this.rest = { stdout: NO_BYTES, stderr: NO_BYTES };
    this.line.tell("release", this.number);
  }
}
