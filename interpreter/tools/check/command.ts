import { IndexedFile } from "../../analysis/model/indexed-file.js";
import { type Invocation, inputPath, programSource, readStandardInput } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { Engine } from "../../engine.js";
import type { BulkParsing } from "../../host/system.js";
import { libraryLevelOf } from "../../releases.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { decodeSource, type Source } from "../../syntax/source.js";
import { findOwnSourceFiles, readSourceFile } from "../source-files.js";
import { asReport, checkFile, type Report } from "./check-file.js";
import { Checker } from "./checker.js";
import { projectFiles, projectFolderOf } from "./disk-view.js";

type Input = ReturnType<typeof readSourceFile>;

/** `diagnostic` is set if the file is not UTF-8. */
interface Readable {
  readonly source: Source;
  readonly diagnostic: Diagnostic | undefined;
}

function* inputsOf(invocation: Invocation): Generator<Input> {
  const { flags, operands, host } = invocation;
  if (flags.has("eval")) {
    yield { source: programSource(invocation), diagnostic: undefined };
    return;
  }
  if (operands.length === 0) throw new UsageError("Nothing to check given. Name a file or folder, or `-`.");
  for (const operand of new Set(operands)) {
    if (operand === "-") {
      yield decodeSource(inputPath(host), readStandardInput(host));
      continue;
    }
    const found = findOwnSourceFiles(host, invocation.level, operand);
    if ("error" in found) yield found;
    else for (const file of found.files) yield readSourceFile(host, file);
  }
}

/** Without the name warnings, each file is checked by itself, and no tree is kept. */
function checkEach(engine: Engine): (source: Source) => Report[] {
  const { loader, level } = engine;
  return (source) => {
    const file = new IndexedFile(source, loader.isInLibrary(source.path) ? libraryLevelOf(level.version) : level);
    return checkFile(file, engine, loader);
  };
}

/** A name may come from any of the sources, or from any file of their projects. */
function checkTogether(engine: Engine, sources: readonly Source[], bulk: BulkParsing): (source: Source) => Report[] {
  const { host } = engine;
  const checker = new Checker(engine);
  const { model, view } = checker;
  for (const source of sources) model.setFile(source);
  const oneInEachFolder = new Map(sources.map(({ path }) => [host.paths.dirname(path), path]));
  for (const folder of new Set(Array.from(oneInEachFolder.values(), (path) => projectFolderOf(host, path)))) {
    for (const path of folder === undefined ? [] : projectFiles(host, folder)) {
      const source = model.files.has(path) ? undefined : view.read(path);
      if (source === undefined) continue;
      bulk.expect(source.text);
      model.setFile(source);
    }
  }
  return (source) => checker.diagnostics(model.setFile(source));
}

function asJson({ source, start, end, severity, code, message, hint }: Report): object {
  const last = source.place(Math.min(end, source.text.length));
  return {
    file: source.path,
    ...source.place(start),
    severity,
    message: hint ? `${message} ${hint}` : message,
    code,
    end_line: last.line,
    end_column: last.column,
  };
}

/** `myst --check FILE_OR_DIR…` */
export function runCheck(invocation: Invocation): number {
  const { flags, host, build, level } = invocation;
  const engine = new Engine({ ...build, host });
  const bulk = host.platform.startBulkParsing();
  const inputs: Readable[] = [];
  let hasUnreadable = false;
  for (const input of inputsOf(invocation)) {
    if ("error" in input) {
      host.stderr.write(`${input.error}\n`);
      hasUnreadable = true;
    } else {
      bulk.expect(input.source.text);
      inputs.push(input);
    }
  }
  const sources = inputs.map(({ source }) => source);
  const check = level.nameWarnings || flags.has("names") ? checkTogether(engine, sources, bulk) : checkEach(engine);
  // A file may be named twice, or be required by several others.
  const problems = new Map<string, Report>();
  for (const { source, diagnostic } of inputs) {
    for (const problem of diagnostic ? [asReport(diagnostic)] : check(source)) {
      problems.set(`${problem.source.path}:${problem.start}:${problem.message}`, problem);
    }
  }
  bulk.finish();
  const diagnostics = [...problems.values()];
  if (flags.has("json")) host.stdout.write(`${JSON.stringify(diagnostics.map(asJson))}\n`);
  else writeDiagnostics(host, diagnostics);
  const fails = diagnostics.some(({ severity }) => severity === "error" || flags.has("strict"));
  return fails || hasUnreadable ? 1 : 0;
}
