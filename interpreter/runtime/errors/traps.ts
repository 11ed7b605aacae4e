// Traps: code that has always given a result, but hardly the one that was meant. Each warns once for each place in the
// program, and under `--strict` raises.

import type { Host } from "../../host/host.js";
import type { ErrorKind } from "../abi.js";
import type { Runtime } from "../runtime.js";
import type { Entry } from "../values/functors.js";
import { innermostSite } from "./origins.js";
import type { TraceLine } from "./stack.js";

export interface Trap {
  /** What it raises under `--strict`. */
  readonly kind: ErrorKind;
  readonly message: string;
  readonly advice: string;
  /** How often it has been sprung without a new warning. */
  repeats?: number;
}

/**
 * Finding the place means reading V8's stack, which takes microseconds. So that a loop stays quick, a trap that has been
 * sprung this often with nothing new to report looks only now and then.
 */
const MAX_QUIET_REPEATS = 10_000;
const LOOK_EVERY = 997;

export function writeWarning(host: Host, message: string, advice: string, { path, line, column }: SourcePlace): void {
  host.stderr.write(`WARNING: ${message}\n  ${advice}\n  at ${path}:${line}:${column}\n`);
}

type SourcePlace = Pick<TraceLine, "path" | "line" | "column">;

export class Traps {
  private readonly reported = new Set<string>();

  constructor(private readonly runtime: Runtime) {}

  /** Returns `null` if it has raised. The library's own code springs nothing. */
  spring(trap: Trap): undefined | null {
    const { runtime } = this;
    const { isStrict } = runtime.options;
    trap.repeats = (trap.repeats ?? 0) + 1;
    if (!isStrict && trap.repeats > MAX_QUIET_REPEATS && trap.repeats % LOOK_EVERY !== 0) return undefined;
    const place = innermostSite(runtime);
    if (place === undefined || place.isLibrary) return undefined;
    const { kind, message, advice } = trap;
    if (isStrict) return runtime.fail(kind, message, { kind: "advice", advice });
    const key = `${place.path}:${place.line}:${place.column}`;
    if (this.reported.has(key)) return undefined;
    this.reported.add(key);
    trap.repeats = 0;
    writeWarning(runtime.host, message, advice, place);
    return undefined;
  }

  /** Returns an entry that springs the trap, and then goes on to `entry`. */
  before(trap: Trap, entry: Entry): Entry {
    return (self, ...payload) => (this.spring(trap) === null ? null : entry(self, ...payload));
  }
}
