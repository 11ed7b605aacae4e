import { installedNames } from "../home/versions.js";
import { type UpgradeStatus, upgrade } from "../operations/upgrade.js";
import { openReleases } from "../sources/release-folder.js";
import { MtenvCommand, mirrorFlag } from "./base.js";

interface UpgradeResult {
  version: string;
  status: UpgradeStatus | "failed";
}

const REPORTS: Partial<Record<UpgradeResult["status"], (name: string) => string>> = {
  upgraded: (name) => `Upgraded ${name}`,
  linked: (name) => `Skipped ${name}: it is linked`,
  "no-manifest": (name) => `Skipped ${name}: it has no manifest`,
  edited: (name) => `Skipped ${name}: it has been edited (see \`mtenv verify ${name}\`)`,
};

export class Upgrade extends MtenvCommand {
  static override summary = "Reinstall the releases that have a newer build.";
  static override description =
    "A newer build is the same release, built later. Linked, manifest-less and edited versions are skipped, and named.";
  static override examples = ["mtenv upgrade"];
  static override enableJsonFlag = true;
  static override flags = { mirror: mirrorFlag };

  async run(): Promise<UpgradeResult[]> {
    const { flags } = await this.parse(Upgrade);
    const folder = await openReleases(this.context, flags.mirror);
    const outcomes: UpgradeResult[] = [];
    for (const version of installedNames(this.context.home)) {
      const status = (await this.runOrReport(() => upgrade(this.context, version, folder))) ?? "failed";
      const report = REPORTS[status];
      if (report) this.log(report(version));
      outcomes.push({ version, status });
    }
    if (!outcomes.some(({ status }) => status === "upgraded" || status === "failed")) this.log("Nothing to upgrade");
    return outcomes;
  }
}
