// Runs one input of the REPL and shows its outcome, unless Ctrl-C comes first.
import type { Engine } from "../../engine.js";
import { INTERRUPTED } from "../../host/terminal.js";
import { inspect } from "../../runtime/stringify.js";
import type { Outcome } from "../../runtime/values/values.js";
import { LineOutput } from "../line-output.js";

export class Evaluator {
  private readonly output: LineOutput;

  constructor(private readonly engine: Engine) {
    this.output = new LineOutput(engine.host.stdout);
    engine.host.stdout = this.output;
  }

  /** Gives the exit status if the code called `exit`. */
  evaluate(work: () => Outcome, showsValue: boolean): number | undefined {
    const { host, runtime } = this.engine;
    const hostLimit = Error.stackTraceLimit;
    try {
      const status = host.terminal.runInterruptibly(() => this.runAndShow(work, showsValue));
      if (status !== INTERRUPTED) return status;
      // No `finally` has run, so what those would have put back is put back here.
      Error.stackTraceLimit = hostLimit;
      runtime.abandonCalls();
      // A terminal has echoed "^C".
      if (this.output.isTerminal) this.output.write("\n");
      else this.output.endLine();
      host.stderr.write("Interrupted.\n");
      return undefined;
    } finally {
      host.flush();
    }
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
