import { type ActiveSelection, selectActive } from "../selection/select.js";
import { MtenvCommand } from "./base.js";

export class Active extends MtenvCommand {
  static override summary = "Print the name of the version that runs here.";
  static override description = "With --json, also the path of its `myst` and the file or variable that selected it.";
  static override aliases = ["version", "current"];
  static override examples = ["mtenv active", "mtenv active --json"];
  static override enableJsonFlag = true;

  async run(): Promise<ActiveSelection> {
    await this.parse(Active);
    const selection = selectActive(this.context.home);
    this.log(selection.version);
    return selection;
  }
}
