import { resolve } from "node:path";
import { Flags } from "@oclif/core";
import type { Home } from "../home/layout.js";
import { findHome, prepareHome } from "../operations/open-home.js";
import { type Shell, startupLine, userShell } from "../shell/init-code.js";
import { isOnPath } from "../shell/search-path.js";
import { linkShim } from "../shell/shim-link.js";
import { addStartupLine, hasStartupLine, startupFile } from "../shell/startup-file.js";
import { Failure, toFailure } from "../support/failure.js";
import { canPrompt, confirm } from "../terminal/prompt.js";
import { reporter } from "../terminal/reporter.js";
import { MtenvCommand } from "./base.js";

export class Setup extends MtenvCommand {
  static override summary = "Create the home and the shim, and put `myst` on PATH.";
  static override description =
    "Safe to repeat. On a terminal it offers to add one marked line to your shell's start-up file. Otherwise it prints that line.";
  static override examples = ["mtenv setup", "mtenv setup --modify-path", "mtenv setup --shims-dir ~/.local/bin"];
  static override flags = {
    "shims-dir": Flags.string({
      description: "Link DIR/myst to the shim. Never replaces another myst.",
      helpValue: "DIR",
    }),
    "modify-path": Flags.boolean({ description: "Add the line to the start-up file without asking.", allowNo: true }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Setup);
    const home = findHome();
    prepareHome(home);
    this.log(`mtenv is set up in ${home.root}`);
    if (flags["shims-dir"]) this.log(`${linkShim(home, resolve(flags["shims-dir"]))} is a link to the shim`);

    const shell = userShell();
    const file = startupFile(shell);
    if (hasStartupLine(home, shell)) {
      this.log(`${file} already puts the shim on PATH`);
    } else if (flags["modify-path"] ?? (await this.userAgrees(home, file))) {
      this.addLine(home, shell);
    } else {
      const lead = isOnPath(home.shim) ? "The shim is on PATH here. If new shells lack it" : "To put `myst` on PATH";
      reporter.note(`${lead}, add this line to ${file}, or run \`mtenv setup --modify-path\`:`);
      this.log(startupLine(home, shell));
      return;
    }
    if (!isOnPath(home.shim)) {
      reporter.note(`Open a new shell, or run: ${shell === "fish" ? "mtenv init | source" : 'eval "$(mtenv init)"'}`);
    }
  }

  private async userAgrees(home: Home, file: string): Promise<boolean> {
    return canPrompt() && !isOnPath(home.shim) && confirm(`Add a line to ${file} that puts \`myst\` on PATH?`);
  }

  private addLine(home: Home, shell: Shell): void {
    try {
      addStartupLine(home, shell);
    } catch (error) {
      throw new Failure(toFailure(error).message, `Add this line yourself:\n${startupLine(home, shell)}`);
    }
    this.log(`Added a line to ${startupFile(shell)}`);
  }
}
