// Ends a run of the command: it reports whatever was thrown, and delivers all output.
import { MissingLibrary } from "../engine.js";
import { isSystemError } from "../host/errors.js";
import type { Host } from "../host/host.js";
import { StaticErrors } from "../loader/translate.js";
import { writeDiagnostics } from "../report/write-diagnostics.js";
import { CommandError } from "./invocation.js";
import { UsageError } from "./options.js";

function explain(host: Host, error: unknown): void {
  if (error instanceof StaticErrors) writeDiagnostics(host, error.diagnostics);
  else if (error instanceof UsageError) host.stderr.write(`${error.message}\nSee \`myst --help\`.\n`);
  else if (error instanceof CommandError || error instanceof MissingLibrary) host.stderr.write(`${error.message}\n`);
  else if (isSystemError(error) && error.syscall) host.stderr.write(`myst: ${error.message}\n`);
  else host.stderr.write(`Internal error in Myst: ${error}\nThis is our fault. Please report it, with the program.\n`);
}

/** Runs `work`, and returns the exit status once all output has been delivered. */
export async function runToEnd(host: Host, work: () => Promise<number>): Promise<number> {
  let status = 1;
  try {
    status = await work();
  } catch (error) {
    explain(host, error);
  }
  const loss = host.lostOutput();
  if (loss !== undefined) host.stderr.write(`${loss}\n`);
  host.close();
  return loss === undefined ? status : status || 1;
}
