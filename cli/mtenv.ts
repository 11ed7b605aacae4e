// This comes first, since it prepares the environment for oclif.
import "./support/before-oclif.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { Errors, run, settings } from "@oclif/core";
import { COMMANDS } from "./commands/index.js";
import { explainError, recoverHome } from "./operations/open-home.js";
import { errorCode, type Failure, toFailure, UsageFailure } from "./support/failure.js";
import { reportFailure } from "./terminal/reporter.js";

export { commandNotFound } from "./commands/not-found.js";
// What oclif loads: the `oclif` field of package.json names these two.
export { COMMANDS };

const argv = process.argv.slice(2);

/** All of oclif's own errors are about usage. */
function toUserFailure(error: unknown): Failure {
  if (!(error instanceof Errors.CLIError)) return explainError(error);
  const cause = stripVTControlCharacters(error.message).replace(/\s*See more help with --help/, "");
  const hasHelp = /^[a-z]+$/.test(argv[0]) && argv[0] !== "help" && !/^Command .* not found/.test(cause);
  const command = `${argv[0]}:${argv[1]}` in COMMANDS ? `${argv[0]} ${argv[1]}` : argv[0];
  return new UsageFailure(cause, hasHelp ? `See: mtenv ${command} --help` : "`mtenv help` lists the commands.");
}

async function runCommandLine(): Promise<void> {
  // A reader that has gone is no error. oclif sees to the same for stdout.
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => {
    if (errorCode(error) === "EPIPE") return;
    reportFailure(toFailure(error));
    process.exit();
  });
  settings.enableAutoTranspile = false;

  recoverHome();
  const root = import.meta.dirname;
  const pjson = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  await run(argv, { root, pjson, userPlugins: false, devPlugins: false });
}

/** Runs the command that the process's arguments name. A failure is reported here, and sets the exit status. */
export function main(): Promise<void> {
  return runCommandLine().catch((error: unknown) => reportFailure(toUserFailure(error)));
}
