import { Args } from "@oclif/core";
import { initCode, SHELLS, userShell } from "../shell/init-code.js";
import { MtenvCommand } from "./base.js";

export class Init extends MtenvCommand {
  static override summary = "Print shell code that puts the shims on PATH.";
  static override description = "However often the code is evaluated, the shims stand on PATH once, at its front.";
  static override examples = ['eval "$(mtenv init bash)"', "mtenv init fish | source"];
  static override args = {
    shell: Args.option({ description: "By default, the one in $SHELL.", options: SHELLS, ignoreStdin: true })(),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Init);
    this.log(initCode(this.context.home, args.shell ?? userShell()));
  }
}
