import type { Host, OutputStream } from "../../host/host.js";
import { StreamHost } from "../../host/stream-host.js";

/** Standard output, which remembers whether a line is under way. */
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

/** What one spec file opens, or changes in `ENV`, does not reach the next. */
export function specHost(host: Host, stdout: LineOutput): Host {
  return new StreamHost(host.stdin, stdout, host.stderr, () => new Map(host.environment));
}
