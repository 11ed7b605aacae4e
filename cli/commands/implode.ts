import { dirname } from "node:path";
import { Flags } from "@oclif/core";
import type { Home } from "../home/layout.js";
import { installedNames } from "../home/versions.js";
import { implode } from "../operations/implode.js";
import { findHome } from "../operations/open-home.js";
import { EXIT_FAILURE, Failure } from "../support/failure.js";
import { plural } from "../support/text.js";
import { ask, canPrompt } from "../terminal/prompt.js";
import { reporter } from "../terminal/reporter.js";
import { MtenvCommand } from "./base.js";

async function requireConsent(home: Home): Promise<void> {
  if (!canPrompt()) {
    throw new Failure("implode asks before it removes anything, and there is no terminal.", "To go ahead, add --yes.");
  }
  reporter.note(
    `This removes ${plural(installedNames(home).length, "version")} of Myst and mtenv's files in ${home.root},`,
  );
  reporter.note("the link to the shim, and what mtenv added to PATH.");
  if ((await ask('Type "implode" to go ahead: ')) !== "implode") {
    throw new Failure("Cancelled: nothing was removed.", 'To go ahead, run it again and type "implode".');
  }
}

export class Implode extends MtenvCommand {
  static override summary = "Remove every version, and all else that mtenv made.";
  static override description =
    "That includes the link to the shim, tab completion and the lines in start-up files. Other files in the home are kept.";
  static override examples = ["mtenv implode", "mtenv implode --yes"];
  static override flags = { yes: Flags.boolean({ char: "y", description: 'Do not ask to type "implode".' }) };

  async run(): Promise<void> {
    const { flags } = await this.parse(Implode);
    const home = findHome();
    if (!flags.yes) await requireConsent(home);
    if (!implode({ home, reporter }, this.config.cacheDir)) process.exitCode = EXIT_FAILURE;
    this.log(`Removed mtenv's files from ${home.root}`);
    reporter.note(`The mtenv command itself is still there, in ${dirname(this.config.root)}.`);
    reporter.note(
      "If npm installed it, run `npm uninstall -g mtenv`. If an install script did, delete that folder and any link to it.",
    );
  }
}
