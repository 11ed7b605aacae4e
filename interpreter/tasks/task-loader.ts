// The Loader of a task's VM. It runs only the definitions of the files that the parent had loaded, from the text that
// they had then. Any other file loads as usual.
import { FileLoader, type LoaderOptions, type SourcedUnit } from "../loader/file-loader.js";
import { type ProgramRecord, type RecordedFile, searchAmong } from "../loader/program-record.js";
import { parseOrThrow } from "../loader/translate.js";
import type { Table } from "../runtime/dispatch/tables.js";
import type { Failure } from "../runtime/errors/signals.js";
import { traceOf } from "../runtime/errors/stack.js";
import type { Runtime } from "../runtime/runtime.js";
import { toMystString } from "../runtime/values/strings.js";
import type { Value } from "../runtime/values/values.js";
import { Source } from "../syntax/source.js";
import { definitionsOnly, statementsAfter } from "./definitions-only.js";

export class TaskLoader extends FileLoader {
  /** Runs a required file of the record. It is set only while the definitions run. */
  private replayRequired: ((path: string) => SourcedUnit | undefined) | undefined = undefined;

  constructor(options: LoaderOptions, record: ProgramRecord) {
    super({ ...options, ...(record.carried && searchAmong(record.carried, options.system)) }, record);
  }

  override resolve(request: string, from: string): string | undefined {
    return this.record.requests.get(from)?.get(request) ?? super.resolve(request, from);
  }

  override load(path: string, from = ""): SourcedUnit {
    const replayed = this.replayRequired?.(path);
    if (replayed) this.projects.claim(path, from);
    return replayed ?? super.load(path, from);
  }

  /** Runs the definitions of all recorded files. `aliases` is as in Selection. */
  runDefinitions(runtime: Runtime, aliases: ReadonlySet<string>): void {
    const { files, requests } = this.record;
    const required = new Map(files.filter(({ isRequired }) => isRequired).map((file) => [file.path, file]));
    this.replayRequired = (path) => {
      const file = required.get(path);
      const chunk = (scope: Table) => (self: Value) => this.replay(runtime, file as RecordedFile, aliases, scope, self);
      return file && { ...this.unitThatRuns(new Source(path, file.text), chunk), dependency: file.dependency };
    };
    runtime.repeatsDefinitions = true;
    const { kernel, fileRunner } = runtime;
    for (const file of files)
      if (!file.isRequired && !file.dependency) this.replay(runtime, file, aliases, kernel.table, kernel);
    // What is left was required from inside a function.
    for (const from of requests.keys()) {
      for (const request of this.loadedRequestsOf(from).keys()) fileRunner.require(toMystString(request), from);
    }
    runtime.repeatsDefinitions = false;
    this.replayRequired = undefined;
  }

  private loadedRequestsOf(from: string): Map<string, string> {
    const { requests, libraryFiles, files } = this.record;
    const hasRun = (path: string): boolean =>
      libraryFiles.has(path) || files.some((file) => file.path === path && file.isRequired);
    return new Map([...(requests.get(from) ?? [])].filter(([, path]) => hasRun(path)));
  }

  /** A definition that fails is passed over. It needs a variable, or a file that the parent had not reached yet. */
  private replay(
    runtime: Runtime,
    { path, text, continuation, dependency }: RecordedFile,
    aliases: ReadonlySet<string>,
    scope: Table,
    self: Value,
  ): undefined {
    const source = new Source(path, text);
    const tree = parseOrThrow(source, runtime.level, { declared: continuation?.declared });
    let statements = definitionsOnly(tree, { requests: this.loadedRequestsOf(path), aliases });
    for (let failedAt = -1; statements.length > 0; statements = statementsAfter(statements, failedAt)) {
      const unit = this.compileTree({ ...tree, statements }, source, continuation?.replacesClauses, dependency);
      if (runtime.fileRunner.run(unit, scope, self) !== null) return;
      const place = traceOf(runtime.signals.pending as Failure, runtime.units).findLast(({ file }) => file === unit);
      if (place === undefined) return;
      const before = [...source.lineText(place.line)].slice(0, place.column - 1).join("");
      const offset = source.lineStart(place.line) + before.length;
      if (offset <= failedAt) return;
      failedAt = offset;
    }
  }

  private unitThatRuns(source: Source, chunk: ReturnType<SourcedUnit["code"]>[number]): SourcedUnit {
    return {
      path: source.path,
      key: `definitions of ${source.path}`,
      origin: "program",
      code: () => [chunk],
      sites: () => ({ lines: [], offsets: [], names: [] }),
      place: (offset) => source.place(offset),
      source: () => source,
    };
  }
}
