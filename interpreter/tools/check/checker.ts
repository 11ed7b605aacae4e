// The model of some files together with their diagnostics: all that `--check` and an editor need to know of code.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { type FileSystemView, Model } from "../../analysis/model/model.js";
import type { RequiredFiles } from "../../analysis/program-files.js";
import type { Engine } from "../../engine.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { checkFile, type Report } from "./check-file.js";
import { diskView } from "./disk-view.js";
import { RuntimeLibrary } from "./library.js";
import { Findings } from "./names/findings.js";
import { findNameWarnings } from "./names/index.js";

export class Checker {
  readonly library: RuntimeLibrary;
  readonly model: Model;
  private readonly required: RequiredFiles;

  /** The engine must run no program. `view` is the only way to other files, and by default reads through its Host. */
  constructor(
    readonly engine: Engine,
    readonly view: FileSystemView = diskView(engine),
  ) {
    const { loader, level } = engine;
    this.library = new RuntimeLibrary(engine);
    this.model = new Model(level, this.library, view);
    this.required = {
      resolve: (request, from) => loader.projects.resolve(request, from),
      isInLibrary: (path) => view.isInLibrary(path),
      isInDependency: (path, from) => loader.isInDependency(path, from),
      parseAhead: (path) => {
        const file = this.model.files.get(path);
        if (file === undefined) return loader.parseAhead(path);
        return file.errors.length === 0 ? file : undefined;
      },
    };
  }

  /**
   * Every problem of a file of the model, in order. A broken contract may lie in a file that it requires. Without
   * `names`, a file that is missing from the model is not read, and cannot lead to a warning.
   */
  diagnostics(file: IndexedFile, { names = true } = {}): Report[] {
    const { engine, model, library, required } = this;
    const findNames = (): Diagnostic[] => findNameWarnings(new Findings(file, model.lookup, library, engine));
    if (names) return checkFile(file, engine, required, findNames);
    const parseAhead: RequiredFiles["parseAhead"] = (path) =>
      model.files.has(path) ? required.parseAhead(path) : undefined;
    // A missing file may define an `assert` of its own.
    return checkFile(file, engine, { ...required, parseAhead }).filter(({ code }) => code !== "unchecked-assert");
  }
}
