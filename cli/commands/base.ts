import { Args, Command, Flags, type Interfaces } from "@oclif/core";
import { explainError, openHome } from "../operations/open-home.js";
import type { ConfiguredRequirement } from "../selection/requirement.js";
import { trySelect } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { UsageFailure } from "../support/failure.js";
import { beQuiet, reporter, reportFailure } from "../terminal/reporter.js";

// Without ignoreStdin, oclif takes a missing argument from standard input.
export const optionalArgument = (description: string): Interfaces.Arg<string | undefined> =>
  Args.string({ description, ignoreStdin: true });
export const requiredArgument = (description: string): Interfaces.Arg<string> =>
  Args.string({ description, ignoreStdin: true, required: true });

export const mirrorFlag = Flags.string({
  description: "Take releases from this mirror, and from nowhere else.",
  helpValue: "URL",
});

export abstract class MtenvCommand extends Command {
  static override baseFlags: Interfaces.FlagInput = {
    quiet: Flags.boolean({
      char: "q",
      description: "Print no progress or hints.",
      helpGroup: "GLOBAL",
      async parse(isGiven) {
        beQuiet();
        return isGiven;
      },
    }),
  };

  private opened: Context | undefined;

  /** Opens the home on first use, so that wrong usage creates nothing. */
  protected get context(): Context {
    this.opened ??= { home: openHome(), reporter };
    return this.opened;
  }

  /** Leaves errors to mtenv.ts. oclif's own way, under --json, prints its parser's state as the result. */
  protected override async catch(error: Error): Promise<never> {
    throw error;
  }

  protected logLines(lines: string[]): void {
    for (const line of lines) this.log(line);
  }

  /** Does one of several jobs. If it fails, so does the command, but only after the other jobs. */
  protected async runOrReport<Result>(job: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await job();
    } catch (error) {
      reportFailure(explainError(error));
      return undefined;
    }
  }

  /** Takes what follows `--` out of the arguments before oclif, which would reorder it, parses them. */
  protected takeCommandLine(): string[] {
    const separator = this.argv.indexOf("--");
    const commandLine = separator < 0 ? [] : this.argv.splice(separator).slice(1);
    if (commandLine[0]) return commandLine;
    const cause = separator < 0 ? "The command to run must follow `--`." : "No command to run was given after `--`.";
    throw new UsageFailure(cause, `Usage: mtenv ${this.ctor.usage}`);
  }

  /** Warns if `requirement` takes precedence here over the version that was just chosen. */
  protected warnIfOverridden(chosen: string, requirement: ConfiguredRequirement | undefined): void {
    const selected = requirement && trySelect(this.context.home, requirement.requests)?.version;
    if (!requirement || selected === chosen) return;
    reporter.warn(`${requirement.origin} overrides that here${selected ? `, and selects ${selected}` : ""}.`);
  }
}
