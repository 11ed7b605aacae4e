import { IndexedFile } from "../../analysis/model/indexed-file.js";
import { type Invocation, inputPath, programSource, readStandardInput } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { Engine } from "../../engine.js";
import { libraryLevelOf } from "../../releases.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { decodeSource, type Source } from "../../syntax/source.js";
import { findOwnSourceFiles, readSourceFile } from "../source-files.js";
import { checkFile } from "./check-file.js";

type Input = ReturnType<typeof readSourceFile>;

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

const parsed = (source: Source, { loader, level }: Engine): IndexedFile =>
  new IndexedFile(source, loader.isInLibrary(source.path) ? libraryLevelOf(level.version) : level);

function asJson({ source, start, severity, message, hint }: Diagnostic): object {
  return { file: source.path, ...source.place(start), severity, message: hint ? `${message} ${hint}` : message };
}

/** `myst --check FILE_OR_DIR…` */
export function runCheck(invocation: Invocation): number {
  const { flags, host, build } = invocation;
  const engine = new Engine({ ...build, host });
  // A file may be named twice, or be required by several others.
  const problems = new Map<string, Diagnostic>();
  const bulk = host.platform.startBulkParsing();
  let hasUnreadable = false;
  for (const input of inputsOf(invocation)) {
    if ("error" in input) {
      host.stderr.write(`${input.error}\n`);
      hasUnreadable = true;
      continue;
    }
    bulk.expect(input.source.text);
    for (const problem of input.diagnostic
      ? [input.diagnostic]
      : checkFile(parsed(input.source, engine), engine, engine.loader)) {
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
