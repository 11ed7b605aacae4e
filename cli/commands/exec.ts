import { writeFileSync } from "node:fs";
import { selectOrInstall } from "../operations/auto-install.js";
import { handoverCode, runWith } from "../operations/run-with.js";
import { currentRequirement } from "../selection/requirement.js";
import { noMatchFailure, noSelectionFailure } from "../selection/select.js";
import { handoverDescriptor } from "../support/caller.js";
import { exitBySignal } from "../support/signals.js";
import { MtenvCommand, optionalArgument } from "./base.js";

export class Exec extends MtenvCommand {
  static override summary = "Run a command with a version selected.";
  static override description =
    "Every `myst` that the command starts is that version. Its status, signals and open files are passed on.";
  static override usage = "exec [REQUEST] -- COMMAND...";
  static override examples = [
    "mtenv exec 0.5 -- myst program.mt",
    "mtenv exec latest -- make test",
    "mtenv exec -- make test",
  ];
  static override args = {
    request: optionalArgument(
      "An installed name, a version, a range, `latest` or `system`. By default, what runs here.",
    ),
  };

  async run(): Promise<void> {
    const command = this.takeCommandLine();
    const { args } = await this.parse(Exec);
    const { home } = this.context;
    const requirement = args.request === undefined ? currentRequirement(home) : { requests: [args.request] };
    if (!requirement) throw noSelectionFailure(home);
    const selection = await selectOrInstall(this.context, requirement.requests);
    if (!selection) throw noMatchFailure(requirement);
    if (handoverDescriptor) return writeFileSync(handoverDescriptor, handoverCode(home, selection, command));
    const { status, signal } = await runWith(home, selection, command);
    if (signal) exitBySignal(signal);
    process.exitCode = status ?? undefined;
  }
}
