// Runs inside the file that `--compile` wrote. It reads no source from the disk.

import { runToEnd } from "../../command/ending.js";
import { Engine } from "../../engine.js";
import type { Host } from "../../host/host.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Build } from "../../loader/build.js";
import { FileLoader, type LoaderOptions, type SourcedUnit } from "../../loader/file-loader.js";
import type { Library, PrecompiledFile } from "../../loader/library.js";
import type { Outcome } from "../../runtime/values/values.js";
import { Source } from "../../syntax/source.js";
import type { CompiledProgram } from "./program.js";

type CarriedProgram = CompiledProgram<SourcedUnit["code"]>;

/** What a build's script knows of itself. */
interface Script {
  readonly release: Pick<Build, "version">;
  readonly precompiled: Readonly<Record<string, PrecompiledFile>>;
}

function carriedLibrary({ library, libraryDirectory }: CarriedProgram, { precompiled }: Script): Library {
  const files = new Map(library.map((file) => [file.name, file]));
  return {
    directory: libraryDirectory,
    has: (name) => files.has(name),
    read: (name) => encodeUtf8(files.get(name)?.text ?? ""),
    precompiled: (name) => (files.get(name)?.isEdited ? undefined : precompiled[name]),
  };
}

class CarriedLoader extends FileLoader {
  private readonly files: Map<string, CarriedProgram["files"][number]>;
  private readonly broken: Map<string, string>;

  constructor(options: LoaderOptions, { files, broken, searchPath, workingDirectory, manifests }: CarriedProgram) {
    const paths = new Set([...files, ...broken].map(({ path }) => path));
    super({
      ...options,
      searchPath: () => searchPath,
      workingDirectory,
      manifests,
      hasFile: (path) => paths.has(path),
      realPathOf: (path) => files.find((file) => file.path === path)?.realPath,
    });
    this.files = new Map(files.map((file) => [file.path, file]));
    this.broken = new Map(broken.map(({ path, text }) => [path, text]));
  }

  override load(path: string, from = ""): SourcedUnit {
    const file = this.files.get(path);
    if (file === undefined) return super.load(path, from);
    this.projects.claim(path, from);
    const { key, code, sites, text, dependency } = file;
    const source = new Source(path, text);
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

  protected override readProgram(path: string): Uint8Array {
    return encodeUtf8(this.broken.get(path) ?? "");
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
      library: carriedLibrary(program, script),
      host,
      programArguments,
      createLoader: (options) => new CarriedLoader(options, program),
    });
    const run = (): Outcome => {
      engine.loadPrelude();
      return engine.runtime.fileRunner.run(engine.loader.load(program.files[0].path));
    };
    return engine.interruptibly(() => engine.report(engine.attempt(run)));
  });
}
