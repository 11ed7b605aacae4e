// The Hosts of a Node process.
import type { Host } from "../host.js";
import { MemoryInput, MemoryOutput } from "../memory-streams.js";
import { StreamHost } from "../stream-host.js";
import { inheritedEnvironment } from "./environment.js";
import { OS } from "./operating-system.js";
import { descriptorStreams } from "./standard-streams.js";
import { NODE_SYSTEM } from "./system.js";

/** A host on three of the process's descriptors, by default its standard streams. */
export function createProcessHost(input = 0, output = 1, errors = 2): StreamHost {
  return new StreamHost(NODE_SYSTEM, descriptorStreams(input, output, errors), inheritedEnvironment);
}

export interface MemoryHostOptions {
  readonly stdin?: string;
  /** The whole environment. The default is a copy of the process's. */
  readonly environment?: Record<string, string>;
}

/** A host whose three streams are private. Its files are the real ones. */
export function createMemoryHost({ stdin, environment }: MemoryHostOptions = {}): Host {
  const streams = { stdin: new MemoryInput(stdin), stdout: new MemoryOutput(), stderr: new MemoryOutput() };
  const readEnvironment = environment
    ? () => OS.environmentOf(new Map(Object.entries(environment)))
    : inheritedEnvironment;
  return new StreamHost(NODE_SYSTEM, streams, readEnvironment);
}
