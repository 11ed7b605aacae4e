// Runs Myst in this process, from source, in a fresh folder.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { sourceBuild } from "../../installers/source-build.js";
import { compilingOnce } from "../../interpreter/embedding/builds.js";
import { Engine } from "../../interpreter/engine.js";
import type { Host } from "../../interpreter/host/host.js";
import type { MemoryOutput } from "../../interpreter/host/memory-streams.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import type { Build } from "../../interpreter/loader/build.js";
import type { Optimisations } from "../../interpreter/loader/file-loader.js";
import type { Library } from "../../interpreter/loader/library.js";
import { main } from "../../interpreter/main.js";
import type { Version } from "../../interpreter/releases.js";
import { Source } from "../../interpreter/syntax/source.js";
import { temporaryFolder, writeFiles } from "./folders.js";

export interface RunOptions {
  release?: Version;
  stdin?: string;
  files?: Record<string, string | Uint8Array>;
  env?: Record<string, string>;
  programArguments?: string[];
  optimisations?: Partial<Optimisations>;
  /** Sees the engine before anything runs in it. */
  onEngine?: (engine: Engine) => void;
  library?: Library;
}

/** The general paths alone, in the library too. */
export const WITHOUT_FAST_PATHS = { fastPaths: false, usesPrecompiled: false };

const builds = new Map<Version, Build>();

export function buildOf(release: Version) {
  if (!builds.has(release)) {
    const build = sourceBuild(release);
    builds.set(release, { ...build, library: compilingOnce(build.library, release) });
  }
  return builds.get(release) as Build;
}

function prepare({ stdin, files = {}, env }: RunOptions) {
  const home = process.cwd();
  const folder = temporaryFolder("myst-");
  writeFiles(folder, files);
  process.chdir(folder);
  const host: Host = createMemoryHost({ stdin, environment: { ...(process.env as Record<string, string>), ...env } });
  const { stdout, stderr } = host;
  const textOf = (stream: unknown) => (stream as MemoryOutput).text.replaceAll(folder, "$DIR");
  return {
    folder,
    host,
    result: (status: number) => ({ status, stdout: textOf(stdout), stderr: textOf(stderr) }),
    cleanUp() {
      host.close();
      process.chdir(home);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Runs `source` as main.mt. In the output, its folder reads `$DIR`. */
export function runMyst(source: string, options: RunOptions = {}) {
  const { release = "0.7.0", programArguments, optimisations, library = buildOf(release).library } = options;
  const { folder, host, result, cleanUp } = prepare({ ...options, files: { "main.mt": source, ...options.files } });
  try {
    const engine = new Engine({ version: release, library, host, programArguments, optimisations });
    options.onEngine?.(engine);
    return result(engine.report(engine.runMain(new Source(join(folder, "main.mt"), source))));
  } finally {
    cleanUp();
  }
}

/** Runs the command with these arguments. */
export async function runCommand(argv: string[], options: RunOptions = {}) {
  const { host, result, cleanUp } = prepare(options);
  try {
    return result(await main(argv, host, buildOf(options.release ?? "0.7.0")));
  } finally {
    cleanUp();
  }
}
