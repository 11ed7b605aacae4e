import { NEVER_CHECKED } from "../../analysis/warnings/unchecked-assert.js";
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
import type { Source } from "../../syntax/source.js";
import type { LineOutput } from "../line-output.js";
import { pauseAtBreakpoint } from "../repl/breakpoint.js";
import { readSourceFile } from "../source-files.js";
import { selectorOfLines } from "./example-lines.js";
import type { TestCase } from "./junit.js";
import { SpecReport } from "./spec-report.js";

interface RunningExample {
  readonly path: string;
  readonly line: number | undefined;
  readonly startedAt: number;
}

/** One spec file, run in a VM of its own. */
export class SpecFile implements SpecObserver {
  readonly cases: TestCase[] = [];
  readonly findings: SpecReport;
  private readonly engine: Engine;
  private readonly color: boolean;
  private readonly isStrict: boolean;
  private readonly only: string;
  /** Finding an example's line takes time, and only `--junit` shows it. */
  private readonly notesLines: boolean;
  private readonly running: RunningExample[] = [];
  private isOnLines: ((callers: readonly SourcePlace[]) => boolean) | undefined = undefined;

  /** `lines` is undefined if the whole file is to run. */
  constructor(
    private readonly path: string,
    private readonly lines: readonly number[] | undefined,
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
    this.notesLines = flags.has("junit");
  }

  run(): void {
    const { engine } = this;
    setSpecObserver(engine.runtime, this);
    const input = readSourceFile(this.engine.host, this.path);
    if ("error" in input) this.fail(input.error);
    else if (input.diagnostic) this.noteEnding({ kind: "static", diagnostics: [input.diagnostic] });
    else this.runSource(input.source);
    const loss = engine.host.lostOutput();
    if (loss !== undefined) this.fail(loss);
    engine.host.close();
  }

  selects(path: string, callers: () => SourcePlace[]): boolean {
    if (!path.includes(this.only) || this.isOnLines?.(callers()) === false) return false;
    const line = this.notesLines ? callers().find(({ file }) => file === this.path)?.line : undefined;
    this.running.push({ path, line, startedAt: this.engine.host.clock.monotonicSeconds() });
    return true;
  }

  report({ path, failure, isPending, unchecked }: ExampleResult): void {
    const { line, startedAt } = this.running.pop() as RunningExample;
    const seconds = this.engine.host.clock.monotonicSeconds() - startedAt;
    const known = this.findings.entries.length;
    if (failure) this.findings.failure(path, failure);
    const hasPassed = this.acceptUnchecked(path, unchecked) && !failure;
    const verdict = isPending ? "pending" : hasPassed ? "passed" : "failed";
    const details = this.findings.entries.slice(known).join("");
    this.cases.push({ name: path, verdict, seconds, line, details, message: failure?.text ?? NEVER_CHECKED.message });
    this.showMark(verdict);
  }

  private runSource(source: Source): void {
    const { engine, lines } = this;
    this.isOnLines = lines && selectorOfLines(source, engine.level, lines);
    this.noteEnding(engine.interruptibly(() => engine.runMain(source)));
  }

  private showMark(verdict: "passed" | "failed" | "pending"): void {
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
      this.fail(`\`exit(${ending.status})\` ended ${this.path} early.`, this.running.at(-1)?.path);
    } else if (!this.acceptUnchecked(this.path, uncheckedOutsideExamples(this.engine.runtime))) {
      this.noteBreakage(this.path, NEVER_CHECKED.message);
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
    const title = `${this.path}, outside any example`;
    this.findings.failure(title, { text, place: placeOfFailure(runtime, cause), cause });
    this.noteBreakage(title, text);
  }

  private fail(text: string, path = this.path): void {
    this.findings.problem(path, text);
    this.noteBreakage(path, text);
  }

  /** Counts the latest finding as a failure of its own. */
  private noteBreakage(name: string, message: string): void {
    const details = this.findings.entries.at(-1) ?? message;
    this.cases.push({ name, verdict: "broken", seconds: 0, line: undefined, details, message });
  }
}
