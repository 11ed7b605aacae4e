import { writeDefault } from "../home/versions.js";
import { overridingRequirement } from "../selection/requirement.js";
import { select } from "../selection/select.js";
import { MtenvCommand, requiredArgument } from "./base.js";

export class Use extends MtenvCommand {
  static override summary = "Set the default version.";
  static override description = "The default runs wherever no pin or variable asks for another.";
  static override aliases = ["global"];
  static override examples = ["mtenv use v0.6.2", "mtenv use latest"];
  static override args = { request: requiredArgument("An installed name, a version, a range, `latest` or `system`.") };

  async run(): Promise<void> {
    const { args } = await this.parse(Use);
    const { version } = select(this.context.home, { requests: [args.request] });
    writeDefault(this.context.home, version);
    this.log(`Active Myst version is now ${version}`);
    this.warnIfOverridden(version, overridingRequirement());
  }
}
