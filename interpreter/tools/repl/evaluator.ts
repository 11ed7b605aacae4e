// Runs one input of the REPL and shows its outcome, unless Ctrl-C comes first.
import type { Engine } from "../../engine.js";
import type { OutputStream } from "../../host/host.js";
import { codeOf } from "../../native/system/reasons.js";
import { inspect } from "../../runtime/values/inspect.js";
import type { Outcome } from "../../runtime/values/values.js";

const INTERRUPTED = "ERR_SCRIPT_EXECUTION_INTERRUPTED";

/** Remembers whether the program left a line open, so that the REPL's own text can start on a new one. */
class WatchedOutput implements OutputStream {
  readonly isTerminal: boolean;
  readonly descriptor: number | undefined;
  private isMidLine = false;

  constructor(private readonly stream: OutputStream) {
    this.isTerminal = stream.isTerminal;
    this.descriptor = stream.descriptor;
  }

  get isBroken(): boolean | undefined {
    return this.stream.isBroken;
  }

  write(text: string): void {
    if (text !== "") this.isMidLine = !text.endsWith("\n");
    this.stream.write(text);
  }

  flush(): void {
    this.stream.flush?.();
  }

  takeFailure(): Error | undefined {
    return this.stream.takeFailure?.();
  }

  endLine(): void {
    if (this.isMidLine) this.write("\n");
  }
}

export class Evaluator {
  private readonly output: WatchedOutput;
  /** Only a script of node:vm can be stopped from outside. This one calls whatever its context holds. */
  private readonly vm = process.getBuiltinModule("node:vm");
  private readonly script = new this.vm.Script("work()");
  private readonly context = this.vm.createContext({});

  constructor(private readonly engine: Engine) {
    this.output = new WatchedOutput(engine.host.stdout);
    engine.host.stdout = this.output;
  }

  /** Gives the exit status if the code called `exit`. */
  evaluate(work: () => Outcome, showsValue: boolean): number | undefined {
    const { host, runtime } = this.engine;
    const hostLimit = Error.stackTraceLimit;
    this.context.work = (): number | undefined => this.runAndShow(work, showsValue);
    try {
      return this.script.runInContext(this.context, { breakOnSigint: true, displayErrors: false });
    } catch (error) {
      if (codeOf(error) !== INTERRUPTED) throw error;
      // V8 stops a script without running any `finally`.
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
