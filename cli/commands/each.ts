import { Flags } from "@oclif/core";
import { type EachResult, runEach } from "../operations/each.js";
import { EXIT_FAILURE } from "../support/failure.js";
import { paint, table } from "../terminal/style.js";
import { MtenvCommand, mirrorFlag, optionalArgument } from "./base.js";

function rowOf({ version, ok, status, signal, error, seconds }: EachResult): string[] {
  const outcome = ok ? paint("green", "ok") : paint("red", `failed (${error ?? signal ?? `exit ${status}`})`);
  return [version, outcome, `${seconds.toFixed(2)}s`];
}

export class Each extends MtenvCommand {
  static override summary = "Run a command under every version, then print a table of results.";
  static override description = "Exits 1 if any run failed. With --json, the command's own output goes to stderr.";
  static override usage = "each [RANGE] [--install] -- COMMAND...";
  static override examples = ["mtenv each -- myst spec.mt", 'mtenv each ">=0.5" --install -- make test'];
  static override enableJsonFlag = true;
  static override args = { range: optionalArgument("Only the releases in this range.") };
  static override flags = {
    install: Flags.boolean({ description: "Run under every available release, installing those that are missing." }),
    mirror: mirrorFlag,
  };

  async run(): Promise<EachResult[]> {
    const command = this.takeCommandLine();
    const { args, flags } = await this.parse(Each);
    const output = this.jsonEnabled() ? "stderr" : "stdout";
    const results = await runEach(this.context, command, { ...flags, range: args.range, output });
    this.logLines(["", ...table(results.map(rowOf))]);
    if (results.some((result) => !result.ok)) process.exitCode = EXIT_FAILURE;
    return results;
  }
}
