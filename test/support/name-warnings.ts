// Gives the name warnings of many small programs quickly, with one checker for each release.
import { Engine } from "../../interpreter/engine.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import type { Version } from "../../interpreter/releases.js";
import { Source } from "../../interpreter/syntax/source.js";
import { Checker } from "../../interpreter/tools/check/checker.js";
import { buildOf, runCommand } from "./myst.js";

/** The warnings that must never appear on code that can succeed. */
export const SURE_CODES = ["undefined-name", "missing-method", "impossible-call", "missing-file"];

const checkers = new Map<Version, Checker>();

export function checkerOf(release: Version) {
  if (!checkers.has(release)) {
    checkers.set(
      release,
      new Checker(new Engine({ ...buildOf(release), host: createMemoryHost({ environment: {} }) })),
    );
  }
  return checkers.get(release) as Checker;
}

/** The reports of a program of one file. */
export function reportsOf(text: string, release: Version) {
  const checker = checkerOf(release);
  const { model } = checker;
  try {
    return checker.diagnostics(model.setFile(new Source("/nowhere/main.mt", text)));
  } finally {
    // What it required must not define names for the next program.
    for (const path of [...model.files.keys()]) model.removeFile(path);
  }
}

/** The sure warnings of main.mt, each as "line: message". */
export async function sureWarningsOf(files: Record<string, string>, release: Version, env = {}): Promise<string[]> {
  const found =
    Object.keys(files).length === 1
      ? reportsOf(files["main.mt"], release).map((report) => ({ ...report, line: report.source.lineAt(report.start) }))
      : JSON.parse((await runCommand(["--check", "--names", "--json", "main.mt"], { release, files, env })).stdout);
  return found.filter(({ code }) => SURE_CODES.includes(code)).map(({ line, message }) => `${line}: ${message}`);
}
