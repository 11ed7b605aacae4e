import { codeOf, reasonOf, WRITING } from "../native/system/reasons.js";
import type { Host, InputStream, OutputStream, Resource } from "./host.js";

/** A host on any three streams, which may be swapped between runs. */
export class StreamHost implements Host {
  readonly resources = new Set<Resource>();
  private variables: Map<string, string> | undefined = undefined;

  constructor(
    public stdin: InputStream,
    public stdout: OutputStream,
    public stderr: OutputStream,
    private readonly readEnvironment: () => Map<string, string>,
  ) {}

  get environment(): Map<string, string> {
    this.variables ??= this.readEnvironment();
    return this.variables;
  }

  forgetEnvironment(): void {
    this.variables = undefined;
  }

  flush(): void {
    for (const resource of this.resources) resource.flush();
    this.stdout.flush?.();
    this.stderr.flush?.();
  }

  lostOutput(): string | undefined {
    this.flush();
    const failures = [...this.resources, this.stdout].map((stream) => stream.takeFailure?.());
    const loss = failures.find((failure) => failure !== undefined && codeOf(failure) !== "EPIPE");
    return loss && `${WRITING}: ${reasonOf(loss)}`;
  }

  close(): void {
    this.flush();
    for (const resource of this.resources) resource.close();
    this.resources.clear();
  }
}
