import type { Invocation } from "../../command/invocation.js";
import { type Ending, Engine } from "../../engine.js";
import { StreamHost } from "../../host/stream-host.js";
import {
  type ExampleResult,
  placeOfFailure,
  type SourcePlace,
  type SpecObserver,
  setSpecObserver,
  uncheckedOutsideExamples,
} from "../../native/spec/runner.js";
import { usesColor } from "../../report/color.js";
import { renderDiagnostic } from "../../report/diagnostic.js";
import { painter } from "../../report/paint.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { LineOutput } from "../line-output.js";
import { pauseAtBreakpoint } from "../repl/breakpoint.js";
import { readSourceFile } from "../source-files.js";
import { SpecReport } from "./spec-report.js";

type Verdict = "passed" | "failed" | "pending";

/** One spec file, run in a VM of its own. */
export class SpecFile implements SpecObserver {
  passed = 0;
  failed = 0;
  pending = 0;
  readonly findings: SpecReport;
  private readonly engine: Engine;
  private readonly color: boolean;
  private readonly isStrict: boolean;
  private readonly only: string;
  /** The paths of the examples under way. */
  private readonly running: string[] = [];

  constructor(
    private readonly path: string,
    { host, build, flags }: Invocation,
    private readonly stdout: LineOutput,
  ) {
    // What one spec file opens, or changes in `ENV`, does not reach the next.
    const ownHost = new StreamHost(
      host,
      { stdin: host.stdin, stdout, stderr: host.stderr },
      () => new Map(host.environment),
    );
    this.engine = new Engine({ ...build, host: ownHost, isStrict: flags.has("strict"), pause: pauseAtBreakpoint });
    this.color = usesColor(host, host.stderr);
    this.findings = new SpecReport(this.engine.runtime, this.color);
    this.isStrict = flags.has("strict");
    this.only = flags.get("only") ?? "";
  }

  run(): void {
    const { engine } = this;
    setSpecObserver(engine.runtime, this);
    const input = readSourceFile(this.engine.host, this.path);
    if ("error" in input) this.fail(input.error);
    else if (input.diagnostic) this.noteEnding({ kind: "static", diagnostics: [input.diagnostic] });
    else this.noteEnding(engine.interruptibly(() => engine.runMain(input.source)));
    const loss = engine.host.lostOutput();
    if (loss !== undefined) this.fail(loss);
    engine.host.close();
  }

  selects(path: string): boolean {
    const isSelected = path.includes(this.only);
    if (isSelected) this.running.push(path);
    return isSelected;
  }

  report({ path, failure, isPending, unchecked }: ExampleResult): void {
    this.running.pop();
    if (failure) this.findings.failure(path, failure);
    const hasPassed = this.acceptUnchecked(path, unchecked) && !failure;
    this.count(isPending ? "pending" : hasPassed ? "passed" : "failed");
  }

  private count(verdict: Verdict): void {
    this[verdict]++;
    if (!this.stdout.isTerminal) return;
    const paint = painter(usesColor(this.engine.host, this.stdout));
    const marks = { passed: paint("success", "."), failed: paint("error", "F"), pending: paint("warning", "*") };
    this.stdout.write(marks[verdict]);
    this.stdout.flush();
  }

  /** Tells of assertions that were never checked, and gives whether their example may still pass. */
  private acceptUnchecked(path: string, places: readonly SourcePlace[]): boolean {
    for (const place of places) this.findings.unchecked(path, place, this.isStrict ? "error" : "warning");
    return places.length === 0 || !this.isStrict;
  }

  private noteEnding(ending: Ending): void {
    const { color } = this;
    if (ending.kind === "static") {
      this.fail(ending.diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color })).join("\n"));
    } else if (ending.kind === "uncaught") {
      this.failOutsideExamples(ending.failure);
    } else if (ending.kind === "exit" && (ending.status !== 0 || this.running.length > 0)) {
      this.fail(`\`exit(${ending.status})\` ended ${this.path} early.`, this.running.at(-1));
    } else if (!this.acceptUnchecked(this.path, uncheckedOutsideExamples(this.engine.runtime))) {
      this.failed++;
    }
  }

  private failOutsideExamples(cause: Failure): void {
    const { runtime } = this.engine;
    let text = runtime.typeName(cause.value);
    // The error's `to_s` may do anything.
    this.engine.attempt(() => {
      text = runtime.stringifier.describe(cause.value);
      return undefined;
    });
    this.failed++;
    this.findings.failure(`${this.path}, outside any example`, { text, place: placeOfFailure(runtime, cause), cause });
  }

  private fail(text: string, path = this.path): void {
    this.failed++;
    this.findings.problem(path, text);
  }
}
