import { Flags } from "@oclif/core";
import { MtenvCommand, optionalArgument } from "./base.js";

export class Help extends MtenvCommand {
  static override summary = "Show help for mtenv, or for one command.";
  static override examples = ["mtenv help", "mtenv help install"];
  // The plugin parses the arguments again, and knows no flag of ours.
  static override baseFlags = {};
  static override strict = false;
  static override args = { command: optionalArgument("The command to explain.") };
  static override flags = {
    "nested-commands": Flags.boolean({ char: "n", description: "List every command, nested ones too." }),
  };

  async run(): Promise<void> {
    await this.parse(Help);
    const { HelpCommand } = await import("./plugins/help.js");
    HelpCommand.args.command.ignoreStdin = true;
    await HelpCommand.run(this.argv, this.config);
  }
}
