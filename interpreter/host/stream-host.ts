import { codeOf, WRITING } from "./errors.js";
import type { Host, InputStream, OutputStream, Resource, StandardStreams } from "./host.js";
import type { System } from "./system.js";

/** A host on any system and any three streams. The streams may be swapped between runs. */
export class StreamHost implements Host {
  readonly files: System["files"];
  readonly paths: System["paths"];
  readonly processes: System["processes"];
  readonly clock: System["clock"];
  readonly codecs: System["codecs"];
  readonly terminal: System["terminal"];
  readonly platform: System["platform"];
  stdin: InputStream;
  stdout: OutputStream;
  stderr: OutputStream;
  readonly resources = new Set<Resource>();
  private variables: Map<string, string> | undefined = undefined;

  constructor(
    system: System,
    streams: StandardStreams,
    private readonly readEnvironment: () => Map<string, string>,
  ) {
    this.files = system.files;
    this.paths = system.paths;
    this.processes = system.processes;
    this.clock = system.clock;
    this.codecs = system.codecs;
    this.terminal = system.terminal;
    this.platform = system.platform;
    this.stdin = streams.stdin;
    this.stdout = streams.stdout;
    this.stderr = streams.stderr;
  }

  get environment(): Map<string, string> {
    this.variables ??= this.readEnvironment();
    return this.variables;
  }

  forgetEnvironment(): void {
    this.variables = undefined;
  }

  flush(): void {
    this.files.flushWriters();
    this.stdout.flush?.();
    this.stderr.flush?.();
  }

  lostOutput(): string | undefined {
    this.flush();
    const failures = [...this.resources, this.stdout].map((stream) => stream.takeFailure?.());
    const loss = failures.find((failure) => failure !== undefined && codeOf(failure) !== "EPIPE");
    return loss && `${WRITING}: ${this.platform.reasonOf(loss)}`;
  }

  close(): void {
    this.flush();
    for (const resource of this.resources) resource.close();
    this.resources.clear();
  }
}
