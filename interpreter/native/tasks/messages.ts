// What passes between a VM and its tasks. All of it is plain data, which the host can copy to another thread.
import type { Version } from "../../releases.js";
import type { TraceLine } from "../../runtime/errors/stack.js";
import type { Tape } from "./tape.js";

/** The names that lead to a type, module or protocol: from Kernel, or after `@ID` from a dependency's top level. */
export type NamePath = readonly string[];

export interface PackedRegex {
  readonly regexSource: string;
  readonly regexFlags: string;
}

/** Some values. `roots` has the slot of each one's item. */
export interface Packet {
  readonly tape: Tape;
  readonly roots: Uint32Array;
}

export interface FunctionName {
  readonly holder: NamePath;
  readonly name: string;
  readonly self: NamePath;
}

/** A constant or variable of a type or module: its copy, or the error for whoever reads it. */
export type Member =
  | { readonly name: string; readonly root: number }
  | { readonly name: string; readonly refusal: string; readonly isTopLevelVariable?: true };

export interface ContainerState {
  readonly path: NamePath;
  readonly members: Member[];
  /** Its own instance variables, whose names are their JavaScript keys. */
  readonly variables: Member[];
  readonly included: NamePath[];
  readonly extended: NamePath[];
}

export interface Constants {
  readonly containers: ContainerState[];
  readonly tape: Tape;
  /** The constants that are second names of types, modules or protocols. */
  readonly aliases: Set<string>;
}

export interface Job {
  readonly version: Version;
  readonly isStrict: boolean;
  readonly programArguments: readonly string[];
  /** What the Loader has recorded. */
  readonly program: unknown;
  readonly constants: Constants;
  readonly callee: FunctionName;
  /** A worker of `parallel_map` has none, and waits for batches. */
  readonly args: Packet | undefined;
}

export interface Raised {
  readonly kind: "raised";
  readonly error: Packet;
  readonly trace: Omit<TraceLine, "file">[];
  readonly hints: string[];
  /** What to print if nobody waits for the task. */
  readonly report: string;
  /** True if the task has found that nobody reads standard output any more. */
  readonly isOutputBroken: boolean;
}

export type TaskResult =
  | { readonly kind: "returned"; readonly value: Packet }
  | Raised
  /** `reason` completes "The task …". */
  | { readonly kind: "stopped"; readonly reason: string };

/** The work for one worker of `parallel_map`. An empty batch is the last. */
export interface Batch {
  readonly kind: "batch";
  readonly elements: Packet;
}

export interface BatchResults {
  readonly kind: "results";
  readonly values: Packet;
  readonly seconds: number;
}

export type Message = { readonly kind: "value"; readonly value: Packet } | Batch | BatchResults;
