// Answers the editor's questions about a program, through the language service. It runs none of the program.
import type { IndexedFile } from "../../interpreter/analysis/model/indexed-file.js";
import { MemoryInput, MemoryOutput } from "../../interpreter/host/memory-streams.js";
import { StaticErrors, translate } from "../../interpreter/loader/translate.js";
import type { Diagnostic } from "../../interpreter/syntax/diagnostic.js";
import { Source } from "../../interpreter/syntax/source.js";
import { Checker } from "../../interpreter/tools/check/checker.js";
import * as service from "../../interpreter/tools/service/index.js";
import type { Jobs, Problem, Refusal, Suggestions } from "../common/messages.js";
import { MAIN_PATH, type Program } from "../common/program.js";
import type { Release } from "./release.js";

const refusalFor = ({ source, start, message }: Diagnostic): Refusal => ({
  refusal: `Line ${source.lineAt(start)}: ${message}`,
});

export class Assistant implements Omit<Jobs, "run"> {
  private readonly workspace: service.Workspace;

  constructor(release: Release) {
    const host = release.createHost({
      stdin: new MemoryInput(),
      stdout: new MemoryOutput(),
      stderr: new MemoryOutput(),
    });
    this.workspace = service.workspaceInMemory(new Checker(release.createEngine(host)));
  }

  diagnose(program: Program): Problem[] {
    const reports = service.diagnose(this.workspace, this.fileOf(program));
    return reports.map(({ start, end, severity, message, hint, fixes }) => ({
      start,
      end,
      severity,
      message,
      hint,
      fixes,
    }));
  }

  complete(program: Program, offset: number): Suggestions {
    const { candidates, ...rest } = service.complete(this.workspace, this.fileOf(program), offset);
    return { ...rest, candidates: candidates.map(({ label, kind }) => ({ label, kind })) };
  }

  describe(program: Program, offset: number, label: string): string {
    const { candidates } = service.complete(this.workspace, this.fileOf(program), offset);
    return service.describe(candidates.find((candidate) => candidate.label === label)?.definitions() ?? []);
  }

  hover(program: Program, offset: number): service.Hover | undefined {
    return service.hover(this.workspace, this.fileOf(program), offset);
  }

  format(program: Program): service.Edit[] | Refusal {
    const file = this.fileOf(program);
    return file.errors.length > 0 ? refusalFor(file.errors[0]) : service.formatDocument(file);
  }

  emit(program: Program): string | Refusal {
    const { errors, tree, source, level } = this.fileOf(program);
    if (errors.length > 0) return refusalFor(errors[0]);
    try {
      return translate(tree, source, { level, key: "main", isLibrary: false, fastPaths: true }).text;
    } catch (error) {
      if (error instanceof StaticErrors) return refusalFor(error.diagnostics[0]);
      throw error;
    }
  }

  private fileOf({ code }: Program): IndexedFile {
    return this.workspace.checker.model.setFile(new Source(MAIN_PATH, code));
  }
}
