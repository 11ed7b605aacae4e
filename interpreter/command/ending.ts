// Ends a run of the command: it reports whatever was thrown, and delivers all output.
import { Interrupted, MissingLibrary } from "../engine.js";
import { isSystemError } from "../host/errors.js";
import type { Host } from "../host/host.js";
import { StaticErrors } from "../loader/translate.js";
import { writeDiagnostics } from "../report/write-diagnostics.js";
import { CommandError } from "./invocation.js";
import { UsageError } from "./options.js";

/** What a shell reports for a process that SIGINT has ended. */
const INTERRUPTED_STATUS = 130;

/** A second Ctrl-C ends the process at once, so what was written is delivered first. */
function cleanUpAfter({ engine }: Interrupted): number | undefined {
  engine.host.flush();
  const status = engine.runPendingEnsures();
  const ending = engine.conclude({ kind: "value", value: undefined });
  engine.report(ending);
  return ending.kind === "exit" ? ending.status : status;
}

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
  let isInterrupted = false;
  try {
    status = await work();
  } catch (error) {
    if (error instanceof Interrupted) {
      const exitStatus = cleanUpAfter(error);
      isInterrupted = exitStatus === undefined;
      status = exitStatus ?? INTERRUPTED_STATUS;
    } else explain(host, error);
  }
  const loss = host.lostOutput();
  if (loss !== undefined) host.stderr.write(`${loss}\n`);
  host.close();
  if (isInterrupted) host.processes.endByInterrupt();
  return loss === undefined ? status : status || 1;
}
