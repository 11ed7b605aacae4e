import { Flags } from "@oclif/core";
import { MtenvCommand, optionalArgument } from "./base.js";

// The plugins export no commands, and listing them as plugins would load them on every run. So each is reached by path.
export class Help extends MtenvCommand {
  static override summary = "Show help for mtenv, or for one command.";
  static override examples = ["mtenv help", "mtenv help install"];
  static override strict = false;
  static override args = { command: optionalArgument("The command to explain.") };
  static override flags = {
    "nested-commands": Flags.boolean({ char: "n", description: "List every command, nested ones too." }),
  };

  async run(): Promise<void> {
    await this.parse(Help);
    const plugin = await import("../../node_modules/@oclif/plugin-help/lib/commands/help.js");
    plugin.default.args.command.ignoreStdin = true;
    await plugin.default.run(this.argv, this.config);
  }
}
