import { installedNames } from "../home/versions.js";
import { allMatches, canSelectVersion } from "../selection/request.js";
import { noMatchFailure, selectionOf } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { Failure, toFailure } from "../support/failure.js";
import { exitBySignal, signalName } from "../support/signals.js";
import { Installer } from "./installer.js";
import { explainError } from "./open-home.js";
import { runWith } from "./run-with.js";

export interface EachOptions {
  range?: string;
  install: boolean;
  mirror?: string;
  /** Where the command's own output goes. */
  output: "stdout" | "stderr";
}

export interface EachResult {
  version: string;
  ok: boolean;
  status: number | null;
  signal: string | null;
  /** Why the command could not be run. */
  error: string | null;
  seconds: number;
}

function chooseNames(names: string[], { range, install }: EachOptions): string[] {
  if (range !== undefined && !canSelectVersion(range)) throw noMatchFailure({ requests: [range] });
  const chosen = range === undefined ? names : allMatches(range, names);
  if (chosen.length > 0) return chosen;
  throw new Failure(
    `No version of Myst${range === undefined ? "" : ` that matches ${range}`} is ${install ? "available" : "installed"}.`,
    install ? "`mtenv available` lists the releases." : "Add --install, or run `mtenv install` first.",
  );
}

/** Installs what is missing, and gives the error of each that could not be. */
async function installAll(context: Context, installer: Installer, names: string[]): Promise<Map<string, string>> {
  const errors = new Map<string, string>();
  // Newest first, since the first to be installed may become the default.
  for (const name of names.toReversed()) {
    try {
      if ((await installer.install(name)).isNew) context.reporter.note(`Version ${name} of Myst is now installed`);
    } catch (error) {
      const { message, hint } = explainError(error);
      context.reporter.warn(`${message} ${hint}`);
      errors.set(name, "could not be installed");
    }
  }
  return errors;
}

function notRun(version: string, error: string): EachResult {
  return { version, ok: false, status: null, signal: null, error, seconds: 0 };
}

async function runOne(context: Context, version: string, command: string[], options: EachOptions): Promise<EachResult> {
  context.reporter.note(`==> ${version}`);
  const start = performance.now();
  try {
    const selection = selectionOf(context.home, version);
    const { status, signal, interruption } = await runWith(context.home, selection, command, options.output);
    if (interruption) exitBySignal(interruption);
    const seconds = Math.round(performance.now() - start) / 1000;
    return {
      version,
      ok: status === 0,
      status,
      signal: signal === null ? null : signalName(signal),
      error: null,
      seconds,
    };
  } catch (error) {
    const { message, hint } = toFailure(error);
    context.reporter.warn(`${message}. ${hint}`);
    return notRun(version, message);
  }
}

/** Runs a command under one version after another, whether or not it fails. */
export async function runEach(context: Context, command: string[], options: EachOptions): Promise<EachResult[]> {
  const installer = new Installer(context, { mirror: options.mirror });
  const offered = options.install ? (await installer.releases()).releases.map(({ name }) => name) : undefined;
  const names = chooseNames(offered ?? installedNames(context.home), options);
  const errors = await installAll(context, installer, offered ? names : []);
  const results: EachResult[] = [];
  for (const name of names) {
    const error = errors.get(name);
    results.push(error ? notRun(name, error) : await runOne(context, name, command, options));
  }
  return results;
}
