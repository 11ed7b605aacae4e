// Runs inside the file that `--compile` wrote. It reads no source from the disk.

import { runToEnd } from "../../command/ending.js";
import { Engine } from "../../engine.js";
import type { Host } from "../../host/host.js";
import type { Build } from "../../loader/build.js";
import { FileLoader, type LoaderOptions, type SourcedUnit } from "../../loader/file-loader.js";
import { carriedLibrary, type PrecompiledFiles } from "../../loader/library.js";
import { emptyRecord, searchAmong } from "../../loader/program-record.js";
import type { Outcome } from "../../runtime/values/values.js";
import { Source } from "../../syntax/source.js";
import type { CompiledProgram } from "./program.js";

type CarriedProgram = CompiledProgram<SourcedUnit["code"]>;

/** What a build's script knows of itself. */
interface Script {
  readonly release: Pick<Build, "version">;
  readonly precompiled: PrecompiledFiles;
}

class CarriedLoader extends FileLoader {
  private readonly files: Map<string, CarriedProgram["files"][number]>;

  constructor(options: LoaderOptions, program: CarriedProgram) {
    const { files, broken, searchPath, workingDirectory, pathStyle, manifests } = program;
    const texts = [...files.map(({ path, text, realPath }) => ({ path, text, realPath })), ...broken];
    const carried = { files: texts, searchPath, workingDirectory, pathStyle, manifests };
    super({ ...options, ...searchAmong(carried, options.system) }, emptyRecord(options.library, carried));
    this.files = new Map(files.map((file) => [file.path, file]));
  }

  override load(path: string, from = ""): SourcedUnit {
    const file = this.files.get(path);
    if (file === undefined) return super.load(path, from);
    this.projects.claim(path, from);
    const { key, code, sites, text, dependency } = file;
    const source = new Source(path, text);
    // The main file is loaded first.
    this.record.files.push({ path, text, isRequired: this.record.files.length > 0, dependency });
    return {
      path,
      key,
      origin: "program",
      dependency,
      code,
      sites: () => sites,
      place: (at) => source.place(at),
      source: () => source,
    };
  }
}

/** Gives the exit status. */
export function runCompiled(
  program: CarriedProgram,
  script: Script,
  host: Host,
  programArguments: readonly string[],
): Promise<number> {
  return runToEnd(host, async () => {
    const engine = new Engine({
      version: script.release.version,
      library: carriedLibrary(program.libraryDirectory, program.library, script.precompiled),
      host,
      programArguments,
      createLoader: (options) => new CarriedLoader(options, program),
    });
    const run = (): Outcome => {
      engine.loadPrelude();
      return engine.runtime.fileRunner.run(engine.loader.load(program.files[0].path));
    };
    return engine.interruptibly(() => engine.report(engine.conclude(engine.attempt(run))));
  });
}
