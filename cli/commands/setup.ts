import { join, resolve } from "node:path";
import { Flags } from "@oclif/core";
import type { Home } from "../home/layout.js";
import { findHome, prepareHome } from "../operations/open-home.js";
import { initCode, initCommand, initShell, type Shell, userShell } from "../shell/init-code.js";
import { isShimOnPath } from "../shell/search-path.js";
import { linkShim } from "../shell/shim-link.js";
import { addStartupLine, hasStartupLine } from "../shell/startup-file.js";
import { startupLine } from "../shell/startup-line.js";
import { type StartupFile, startupFiles } from "../shell/startup-places.js";
import { addToUserPath, isInUserPath } from "../shell/windows/user-path.js";
import { Failure, toFailure, unlessFailing } from "../support/failure.js";
import { IS_WINDOWS } from "../support/platform.js";
import { listed } from "../support/text.js";
import { canPrompt, confirm } from "../terminal/prompt.js";
import { reporter } from "../terminal/reporter.js";
import { MtenvCommand } from "./base.js";

export class Setup extends MtenvCommand {
  static override summary = "Create the home and the shim, and put `myst` on PATH.";
  static override description =
    "Safe to repeat. On a terminal it offers to add one marked line to each of your shell's start-up files. Otherwise it prints that line. On Windows it edits your Path in the registry instead.";
  static override examples = ["mtenv setup", "mtenv setup --modify-path", "mtenv setup --shims-dir ~/.local/bin"];
  static override flags = {
    "shims-dir": Flags.string({
      description: "Link DIR/myst to the shim, or on Windows copy it. Never replaces another myst.",
      helpValue: "DIR",
    }),
    "modify-path": Flags.boolean({
      description: "Change the start-up files, or the Path, without asking.",
      allowNo: true,
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Setup);
    const home = findHome();
    prepareHome(home);
    this.log(`mtenv is set up in ${home.root}`);
    const relation = IS_WINDOWS ? "a copy of" : "a link to";
    if (flags["shims-dir"]) this.log(`${linkShim(home, resolve(flags["shims-dir"]))} is ${relation} the shim`);

    const mayModify = flags["modify-path"];
    const isArranged = await (IS_WINDOWS ? this.arrangeUserPath(home, mayModify) : this.arrangeFiles(home, mayModify));
    if (isArranged && !isShimOnPath(home)) {
      reporter.note(IS_WINDOWS ? "Open a new terminal." : `Open a new shell, or run: ${initCommand()}`);
    }
  }

  /** False if it only told the user what to do. */
  private async arrangeUserPath(home: Home, mayModify: boolean | undefined): Promise<boolean> {
    const isThere = unlessFailing(() => isInUserPath(home.shims));
    if (isThere || (mayModify ?? (canPrompt() && (await confirm(`Add ${home.shims} to your Path?`))))) {
      const isNew = !isThere && addToUserPath(home.shims);
      this.log(isNew ? `Added ${home.shims} to your Path` : `${home.shims} is already in your Path`);
      return true;
    }
    reporter.note(`To put \`myst\` on PATH, run ${join(home.shims, "mtenv.exe")} setup --modify-path`);
    reporter.note("Or, for this shell alone:");
    this.log(initCode(home, initShell()));
    return false;
  }

  /** False if it only told the user what to do. */
  private async arrangeFiles(home: Home, mayModify: boolean | undefined): Promise<boolean> {
    const shell = userShell();
    const files = startupFiles(shell);
    const lacking = files.map(({ path }) => path).filter((path) => !hasStartupLine(home, path));
    if (mayModify ?? (lacking.length > 0 && (await this.userAgrees(home, lacking)))) {
      this.addLines(home, shell, files);
    } else if (files.length > 0 && lacking.length === 0) {
      for (const { path } of files) this.log(`${path} already puts the shim on PATH`);
    } else {
      const lead = isShimOnPath(home) ? "The shim is on PATH here. If new shells lack it" : "To put `myst` on PATH";
      const places = listed(lacking) || "your shell's start-up file";
      reporter.note(`${lead}, add this line to ${places}, or run \`mtenv setup --modify-path\`:`);
      this.log(startupLine(home, shell));
      return false;
    }
    return true;
  }

  private async userAgrees(home: Home, files: string[]): Promise<boolean> {
    return canPrompt() && !isShimOnPath(home) && confirm(`Add a line to ${listed(files)} that puts \`myst\` on PATH?`);
  }

  /** A file that cannot be changed fails the command, but only after the others have their line. */
  private addLines(home: Home, shell: Shell, files: StartupFile[]): void {
    const faults = files.length === 0 ? ["HOME is not set, so there is no start-up file."] : [];
    for (const { path, isLate } of files) {
      try {
        const isNew = addStartupLine(home, path, startupLine(home, shell, isLate));
        this.log(isNew ? `Added a line to ${path}` : `${path} already puts the shim on PATH`);
      } catch (error) {
        faults.push(toFailure(error).message);
      }
    }
    if (faults.length > 0) throw new Failure(faults.join("\n"), `Add this line yourself:\n${startupLine(home, shell)}`);
  }
}
