import { findOutdated, type Outdated as Row } from "../operations/outdated.js";
import { folderHere, nearestProject, nearestProjectFolder, projectIn } from "../projects/project.js";
import { currentRequirement } from "../selection/requirement.js";
import { table } from "../terminal/style.js";
import { MtenvCommand } from "./base.js";

function nextSteps(rows: Row[]): string[] {
  const libraries = rows.filter(({ kind }) => kind === "library");
  const myst = rows.find(({ kind }) => kind === "myst");
  return [
    myst && myst.wanted !== myst.current && `\`mtenv install ${myst.wanted}\` gets the wanted Myst.`,
    myst && myst.latest !== myst.wanted && `\`mtenv local ${myst.latest}\` pins the latest Myst.`,
    libraries.some(({ current, wanted }) => current !== wanted) && "`mtenv deps update` moves to the wanted versions.",
    libraries.some(({ wanted, latest }) => wanted !== latest) && "`mtenv deps add SOURCE` asks for a library's latest.",
  ].filter((step) => typeof step === "string");
}

export class Outdated extends MtenvCommand {
  static override summary = "Show newer releases of the project's Myst and libraries.";
  static override description =
    "The wanted version is the newest that the pin, or every range, allows. Nothing is changed.";
  static override examples = ["mtenv outdated"];
  static override enableJsonFlag = true;

  async run(): Promise<Row[]> {
    await this.parse(Outdated);
    const { home, reporter } = this.context;
    // A folder with only a pin still has a Myst to ask about.
    const project = !nearestProjectFolder() && currentRequirement(home) ? projectIn(folderHere()) : nearestProject();
    const rows = await findOutdated(this.context, project);
    const cells = rows.map(({ name, current, wanted, latest }) => [name, current, wanted, latest]);
    this.logLines(
      rows.length > 0 ? table([["name", "current", "wanted", "latest"], ...cells]) : ["Everything is up to date"],
    );
    for (const step of nextSteps(rows)) reporter.note(step);
    return rows;
  }
}
