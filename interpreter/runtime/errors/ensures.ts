// The `ensure` clauses that are waiting to run. Compiled code keeps each here as a function, because two things can
// keep a clause from running in its own call: Ctrl-C, which V8 handles by dropping the whole stack, and a stack
// overflow, after which the innermost calls have no room to run anything.
import type { Runtime } from "../runtime.js";
import type { Outcome } from "../values/values.js";
import { ensureHeadroom } from "./headroom.js";
import { Failure } from "./signals.js";

/** Returns the Ensures object if it ran to its end, and otherwise the outcome of the `return` or `raise` that ended it. */
export type EnsureClause = () => Outcome | Ensures;

export class Ensures {
  /** The innermost is last. */
  readonly pending: EnsureClause[] = [];
  /** True from a stack overflow until a call is found to have room. Checking for room is too slow to do always. */
  mayLackRoom = false;
  private readonly ofNatives = new WeakSet<EnsureClause>();

  constructor(private readonly runtime: Runtime) {}

  /**
   * Runs the clause that made `pending` this long, once its function's body has ended with `outcome`. Returns the
   * function's outcome. Without room on the stack, it fails and leaves the clause to a call further out.
   */
  finish(length: number, outcome: Outcome): Outcome {
    const { pending } = this;
    let result = outcome;
    if (this.mayLackRoom || pending.length > length) {
      if (!this.hasRoom(result)) return null;
      result = this.runLeftOver(length, result);
    }
    const { signals } = this.runtime;
    // The clause may itself raise and rescue, so the signal that it interrupts is saved and sent again.
    const interrupted = signals.pending;
    const ending = (pending.pop() as EnsureClause)();
    if (ending !== this) return ending as Outcome;
    return result === null ? signals.send(interrupted) : result;
  }

  /**
   * Runs the clauses that inner calls have left, before a `rescue` sees the pending failure. Returns false if there is
   * still no room, and then the failure must go on.
   */
  catchUp(length: number): boolean {
    if (!this.hasRoom(null)) return false;
    this.runLeftOver(length, null);
    return true;
  }

  /** Runs the clauses past `length`, and returns `outcome`, unless one of them fails. */
  runLeftOver(length: number, outcome: Outcome): Outcome {
    const { signals } = this.runtime;
    let result = outcome;
    let signal = signals.pending;
    while (this.pending.length > length) {
      if (this.runAbandoned(this.pending.pop() as EnsureClause) !== null) continue;
      result = null;
      signal = signals.pending;
    }
    return result === null ? signals.send(signal) : result;
  }

  /** Runs a clause whose call is over. So a `return` in it is ignored, but this returns `null` if it fails. */
  runAbandoned(clause: EnsureClause): Outcome {
    const { runtime } = this;
    try {
      return clause() === null && runtime.signals.isFailing ? null : undefined;
    } catch (error) {
      return runtime.caught(error);
    }
  }

  /** Forgets the program's clauses past `length`. The natives' own clean-ups among them still run. */
  drop(length: number): void {
    for (const clause of this.pending.splice(length).reverse())
      if (this.ofNatives.has(clause)) this.runAbandoned(clause);
  }

  /**
   * For a native: like `try` and `finally`, but the clean-up also runs after Ctrl-C. One that `runsProgram` counts as an
   * `ensure` of the program's.
   */
  protect<T>(work: () => T, cleanUp: () => undefined, runsProgram = false): T {
    const clause: EnsureClause = () => cleanUp() ?? this;
    if (!runsProgram) this.ofNatives.add(clause);
    const position = this.pending.push(clause) - 1;
    try {
      return work();
    } finally {
      this.pending.splice(position, 1);
      cleanUp();
    }
  }

  /** If there is no room, this leaves a failure pending: that of `outcome` if it is one, and else a stack overflow. */
  private hasRoom(outcome: Outcome): boolean {
    const { runtime } = this;
    try {
      ensureHeadroom();
    } catch (error) {
      if (outcome !== null || !(runtime.signals.pending instanceof Failure)) runtime.caught(error);
      return false;
    }
    this.mayLackRoom = false;
    return true;
  }
}
