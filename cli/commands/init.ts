import { Args } from "@oclif/core";
import { INIT_SHELLS, initCode, initShell } from "../shell/init-code.js";
import { MtenvCommand } from "./base.js";

export class Init extends MtenvCommand {
  static override summary = "Print shell code that puts the shims on PATH.";
  static override description = "However often the code is evaluated, the shims stand on PATH once, at its front.";
  static override examples = [
    'eval "$(mtenv init bash)"',
    "mtenv init fish | source",
    "mtenv init powershell | Invoke-Expression",
  ];
  static override args = {
    shell: Args.option({
      description: "By default, the one in $SHELL, or on Windows PowerShell.",
      options: INIT_SHELLS,
      ignoreStdin: true,
    })(),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Init);
    this.log(initCode(this.context.home, args.shell ?? initShell()));
  }
}
