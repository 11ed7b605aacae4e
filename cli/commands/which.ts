import { type ActiveSelection, selectActive } from "../selection/select.js";
import { MtenvCommand } from "./base.js";

export class Which extends MtenvCommand {
  static override summary = "Print the path of the `myst` that runs here.";
  static override examples = ["mtenv which"];
  static override enableJsonFlag = true;

  async run(): Promise<ActiveSelection> {
    await this.parse(Which);
    const selection = selectActive(this.context.home);
    this.log(selection.path);
    return selection;
  }
}
