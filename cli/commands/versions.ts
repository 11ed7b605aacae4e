import { type BuildKind, kindOf } from "../home/build.js";
import { installedNames, versionFolder } from "../home/versions.js";
import { type ActiveSelection, type Selection, selectActive, selectionOf } from "../selection/select.js";
import { toFailure } from "../support/failure.js";
import { paint, table } from "../terminal/style.js";
import { MtenvCommand } from "./base.js";

interface ListedVersion extends Selection {
  kind: BuildKind;
  active: boolean;
}

export class Versions extends MtenvCommand {
  static override summary = "List the installed versions.";
  static override description = "One name a line, in version order. On a terminal, also which one is active, and why.";
  static override aliases = ["list", "ls"];
  static override examples = ["mtenv versions", "mtenv versions --json"];
  static override enableJsonFlag = true;

  async run(): Promise<ListedVersion[]> {
    await this.parse(Versions);
    const { home, reporter } = this.context;
    const names = installedNames(home);
    if (names.length === 0) {
      if (!this.jsonEnabled()) reporter.note("No version of Myst is installed. Install one with: mtenv install latest");
      return [];
    }
    const active = this.findActive();
    this.logLines(process.stdout.isTTY ? this.annotate(names, active) : names);
    return names.map((name) => ({
      ...selectionOf(home, name),
      kind: kindOf(versionFolder(home, name)),
      active: name === active?.version,
    }));
  }

  /** A bad pin must not hide the list that helps to mend it. */
  private findActive(): ActiveSelection | undefined {
    try {
      return selectActive(this.context.home);
    } catch (error) {
      const { message, hint } = toFailure(error);
      if (process.stdout.isTTY) this.context.reporter.warn(`${message} ${hint}`);
      return undefined;
    }
  }

  private annotate(names: string[], active: ActiveSelection | undefined): string[] {
    const shown = active?.version === "system" ? [...names, "system"] : names;
    const rowOf = (name: string): string[] =>
      name === active?.version
        ? [paint("green", `* ${name}`), paint("dim", `(set by ${active.origin})`)]
        : [`  ${name}`];
    return table(shown.map(rowOf));
  }
}
