// Runs Myst in this process, in a fresh folder, on either interpreter: the source (myst.ts) or a build (shipped.ts).
import { rmSync } from "node:fs";
import { join } from "node:path";
import type * as exported from "../../installers/launcher/exports.js";
import type { Host } from "../../interpreter/host/host.js";
import type { MemoryOutput } from "../../interpreter/host/memory-streams.js";
import type { Build } from "../../interpreter/loader/build.js";
import type { Optimisations } from "../../interpreter/loader/file-loader.js";
import type { Library } from "../../interpreter/loader/library.js";
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import { temporaryFolder, writeFiles } from "./folders.js";

export type Interpreter = typeof exported;

export interface RunOptions {
  /** The default is the latest. */
  release?: Version;
  stdin?: string;
  files?: Record<string, string | Uint8Array>;
  env?: Record<string, string>;
  /** Sees the host before anything runs on it. */
  onHost?: (host: Host) => void;
  programArguments?: string[];
  optimisations?: Partial<Optimisations>;
  /** Sees the engine before anything runs in it. */
  onEngine?: (engine: exported.Engine) => void;
  library?: Library;
}

function prepare(interpreter: Interpreter, { stdin, files = {}, env, onHost }: RunOptions) {
  const startFolder = process.cwd();
  const folder = temporaryFolder("myst-");
  writeFiles(folder, files);
  process.chdir(folder);
  const environment = { ...(process.env as Record<string, string>), HOME: folder, ...env };
  const host = interpreter.createMemoryHost({ stdin, environment });
  const { stdout, stderr } = host;
  onHost?.(host);
  const textOf = (stream: unknown) => (stream as MemoryOutput).text.replaceAll(folder, "$DIR");
  return {
    folder,
    host,
    result: (status: number) => ({ status, stdout: textOf(stdout), stderr: textOf(stderr) }),
    cleanUp() {
      host.close();
      process.chdir(startFolder);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** In the output of either function, the run's folder reads `$DIR`. That folder is its HOME too. */
export function createRunner(interpreterOf: (release: Version) => Interpreter, buildOf: (release: Version) => Build) {
  /** Runs `source` as main.mt. */
  function runMyst(source: string, options: RunOptions = {}) {
    const { release = LATEST_VERSION, programArguments, optimisations, library = buildOf(release).library } = options;
    const interpreter = interpreterOf(release);
    const files = { "main.mt": source, ...options.files };
    const { folder, host, result, cleanUp } = prepare(interpreter, { ...options, files });
    try {
      const engine = new interpreter.Engine({ version: release, library, host, programArguments, optimisations });
      options.onEngine?.(engine);
      return result(engine.report(engine.runMain(new interpreter.Source(join(folder, "main.mt"), source))));
    } finally {
      cleanUp();
    }
  }

  /** Runs the command with these arguments. */
  async function runCommand(argv: string[], options: RunOptions = {}) {
    const { release = LATEST_VERSION } = options;
    const interpreter = interpreterOf(release);
    const { host, result, cleanUp } = prepare(interpreter, options);
    try {
      return result(await interpreter.main(argv, host, buildOf(release)));
    } finally {
      cleanUp();
    }
  }

  return { runMyst, runCommand };
}
