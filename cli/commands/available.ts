import { type AvailableRelease, listAvailable } from "../operations/available.js";
import { openReleases } from "../sources/release-folder.js";
import { paint, table } from "../terminal/style.js";
import { MtenvCommand, mirrorFlag } from "./base.js";

function stateOf({ installed, newerBuild }: AvailableRelease): string {
  if (newerBuild) return paint("yellow", "installed, newer build available");
  return installed ? paint("green", "installed") : "";
}

export class Available extends MtenvCommand {
  static override summary = "List the releases that can be installed.";
  static override description = "Shows each one's date, whether it is installed, and whether it has a newer build.";
  static override examples = ["mtenv available", "mtenv available --mirror https://example.com/myst/ --json"];
  static override enableJsonFlag = true;
  static override flags = { mirror: mirrorFlag };

  async run(): Promise<AvailableRelease[]> {
    const { flags } = await this.parse(Available);
    const { home, reporter } = this.context;
    const { releases, label } = await openReleases(this.context, flags.mirror);
    const offers = listAvailable(home, releases);
    this.logLines(table(offers.map((offer) => [offer.version, offer.date, stateOf(offer)])));
    if (offers.length === 0) reporter.note(`There is no release in ${label}.`);
    if (offers.some((offer) => offer.newerBuild)) reporter.note("Run `mtenv upgrade` to bring them up to date.");
    return offers;
  }
}
