// Runs one input of the REPL and shows its outcome, unless Ctrl-C comes first.
import { type Engine, Interrupted } from "../../engine.js";
import { inspect } from "../../runtime/stringify.js";
import type { Outcome } from "../../runtime/values/values.js";
import { LineOutput } from "../line-output.js";

export class Evaluator {
  private readonly output: LineOutput;
  /** At a `breakpoint`, the program has this many `ensure`s pending, which Ctrl-C must leave alone. */
  private readonly outerEnsures: number;

  constructor(private readonly engine: Engine) {
    this.output = new LineOutput(engine.host.stdout);
    engine.host.stdout = this.output;
    this.outerEnsures = engine.runtime.ensures.pending.length;
  }

  /** Gives the exit status if the code called `exit`. */
  evaluate(work: () => Outcome, showsValue: boolean): number | undefined {
    try {
      return this.untilInterrupted(() => this.runAndShow(work, showsValue));
    } finally {
      this.engine.host.flush();
    }
  }

  /** After Ctrl-C the pending `ensure`s run, and another Ctrl-C stops only the one that is running. */
  private untilInterrupted(step: () => number | undefined): number | undefined {
    const { engine, output } = this;
    try {
      return engine.interruptibly(step);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    // A terminal has echoed "^C".
    if (output.isTerminal) output.write("\n");
    else output.endLine();
    engine.host.stderr.write("Interrupted.\n");
    return this.untilInterrupted(() => engine.runPendingEnsures(this.outerEnsures));
  }

  private runAndShow(work: () => Outcome, showsValue: boolean): number | undefined {
    const { engine, output } = this;
    let ending = engine.attempt(work);
    if (ending.kind === "exit") return ending.status;
    output.endLine();
    if (ending.kind === "value" && showsValue) {
      const { value } = ending;
      ending = engine.attempt(() => void output.write(`=> ${inspect(value)}\n`));
    }
    engine.report(ending);
    return undefined;
  }
}
