import { Args, Flags } from "@oclif/core";
import { selectOrInstall } from "../operations/auto-install.js";
import { canSelectVersion } from "../selection/request.js";
import { trySelect } from "../selection/select.js";
import { MtenvCommand } from "./base.js";

/** No version can have this name. */
const MALFORMED = "-";

/** The shim's way to ask about a range, or for an auto-install. It prints a name, MALFORMED, or else nothing. */
export class Resolve extends MtenvCommand {
  static override hidden = true;
  static override args = { request: Args.string({ required: true, multiple: true, ignoreStdin: true }) };
  static override flags = { install: Flags.boolean() };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Resolve);
    if (!args.request.some(canSelectVersion)) return this.log(MALFORMED);
    const selection = flags.install
      ? await selectOrInstall(this.context, args.request)
      : trySelect(this.context.home, args.request);
    if (selection) this.log(selection.version);
  }
}
