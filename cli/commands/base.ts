import { Args, Command, Flags, type Interfaces } from "@oclif/core";
import { openHome } from "../operations/open-home.js";
import { trySelect } from "../selection/select.js";
import type { StandingWish } from "../selection/wish.js";
import type { Context } from "../sources/source.js";
import { toFailure, UsageFailure } from "../support/failure.js";
import { reporter, reportFailure } from "../terminal/reporter.js";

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
  protected async keepGoing<Result>(job: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await job();
    } catch (error) {
      reportFailure(toFailure(error));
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

  /** Warns if `wish` takes precedence here over the version that was just chosen. */
  protected warnIfOverridden(chosen: string, wish: StandingWish | undefined): void {
    const selected = wish && trySelect(this.context.home, wish.requests)?.version;
    if (!wish || selected === chosen) return;
    reporter.warn(`${wish.origin} overrides that here${selected ? `, and selects ${selected}` : ""}.`);
  }
}
