import { requireRunnable, type Selection, select, selectActive } from "../selection/select.js";
import { MtenvCommand, optionalArgument } from "./base.js";

export class Which extends MtenvCommand {
  static override summary = "Print the path of the `myst` that runs here.";
  static override examples = ["mtenv which", "mtenv which 0.6"];
  static override enableJsonFlag = true;
  static override args = {
    request: optionalArgument("Show this version instead: a name, a version, a range, `latest` or `system`."),
  };

  async run(): Promise<Selection & { origin: string }> {
    const { request } = (await this.parse(Which)).args;
    const { home } = this.context;
    const selection =
      request === undefined ? selectActive(home) : { ...select(home, { requests: [request] }), origin: "argument" };
    requireRunnable(selection);
    this.log(selection.path);
    return selection;
  }
}
