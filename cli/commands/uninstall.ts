import { Args } from "@oclif/core";
import { uninstall } from "../operations/uninstall.js";
import type { ConfiguredRequirement } from "../selection/requirement.js";
import { trySelect } from "../selection/select.js";
import { MtenvCommand } from "./base.js";

export class Uninstall extends MtenvCommand {
  static override summary = "Remove installed versions.";
  static override description = "Of a linked version, only the link is removed.";
  static override examples = ["mtenv uninstall v0.4.0", "mtenv uninstall 0.5.0 patched"];
  static override args = {
    name: Args.string({ description: "A name or exact version.", required: true, multiple: true, ignoreStdin: true }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Uninstall);
    const { home, reporter } = this.context;
    for (const request of new Set(args.name)) {
      await this.runOrReport(() => {
        const { name, wasDefault, selectedBy } = uninstall(home, request);
        this.log(`Version ${name} of Myst has been uninstalled.`);
        if (wasDefault)
          reporter.note("It was the default, which is now cleared. Set another with `mtenv use VERSION`.");
        for (const requirement of selectedBy) this.warnOfLoss(name, requirement);
      });
    }
  }

  private warnOfLoss(name: string, { requests, origin }: ConfiguredRequirement): void {
    const { home, reporter } = this.context;
    const next = trySelect(home, requests)?.version;
    const effect = next
      ? `and now selects ${next}.`
      : "so `myst` will not run here until you install it again, or ask for another version there.";
    reporter.warn(`${origin} pinned ${name}, ${effect}`);
  }
}
