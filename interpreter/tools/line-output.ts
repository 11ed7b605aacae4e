import type { OutputStream } from "../host/host.js";

/** Remembers whether the program left a line open, so that a tool's own text can start on a new one. */
export class LineOutput implements OutputStream {
  private isInLine = false;

  constructor(private readonly stream: OutputStream) {}

  get isTerminal(): boolean {
    return this.stream.isTerminal;
  }

  get descriptor(): number | undefined {
    return this.stream.descriptor;
  }

  get isBroken(): boolean | undefined {
    return this.stream.isBroken;
  }

  write(text: string): void {
    if (text !== "") this.isInLine = !text.endsWith("\n");
    this.stream.write(text);
  }

  endLine(): void {
    if (this.isInLine) this.write("\n");
  }

  flush(): void {
    this.stream.flush?.();
  }

  takeFailure(): Error | undefined {
    return this.stream.takeFailure?.();
  }
}
