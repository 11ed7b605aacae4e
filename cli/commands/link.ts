import { link } from "../operations/link.js";
import { MtenvCommand, requiredArgument } from "./base.js";

export class Link extends MtenvCommand {
  static override summary = "Register a build that lives elsewhere.";
  static override description = "mtenv never changes the folder, and uninstalling removes only the link.";
  static override examples = ["mtenv link dev ~/builds/myst"];
  static override args = {
    name: requiredArgument("The name to select it by."),
    dir: requiredArgument("The build: a folder with an executable bin/myst."),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Link);
    this.log(`Version ${args.name} of Myst is now linked to ${link(this.context.home, args.name, args.dir)}`);
  }
}
