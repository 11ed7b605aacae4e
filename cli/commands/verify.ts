import { Flags } from "@oclif/core";
import { Installer } from "../operations/installer.js";
import { namesToVerify, type VerifyResult, verify } from "../operations/verify.js";
import { EXIT_FAILURE } from "../support/failure.js";
import { type Colour, paint } from "../terminal/style.js";
import { MtenvCommand, mirrorFlag, optionalArgument } from "./base.js";

const WORDS: Record<VerifyResult["status"], [Colour, string]> = {
  ok: ["green", "ok"],
  repaired: ["green", "repaired"],
  differs: ["red", "differs from its manifest"],
  linked: ["dim", "skipped, since it is linked"],
  "no-manifest": ["dim", "skipped, since it has no manifest"],
};

export class Verify extends MtenvCommand {
  static override summary = "Check installed files against their manifest.";
  static override description =
    "Names each file that was changed, removed or added, and then exits 1. Linked and manifest-less versions are skipped.";
  static override examples = ["mtenv verify", "mtenv verify v0.6.2 --repair"];
  static override enableJsonFlag = true;
  static override args = { name: optionalArgument("By default, every version.") };
  static override flags = {
    repair: Flags.boolean({ description: "Reinstall the versions that differ. Edits to them are lost." }),
    mirror: mirrorFlag,
  };

  async run(): Promise<VerifyResult[]> {
    const { args, flags } = await this.parse(Verify);
    const { home, reporter } = this.context;
    const installer = new Installer(this.context, flags);
    const results = namesToVerify(home, args.name).map((name) => verify(home, name));
    for (const result of results) {
      if (
        flags.repair &&
        result.status === "differs" &&
        (await this.runOrReport(() => installer.reinstall(result.version)))
      ) {
        result.status = "repaired";
      }
      this.log(`${result.version}: ${paint(...WORDS[result.status])}`);
      this.logLines(result.differences.map(({ file, change }) => `  ${change}: ${file}`));
    }
    if (results.length === 0) reporter.note("No version of Myst is installed.");
    if (results.some(({ status }) => status === "differs")) {
      reporter.note(
        flags.repair
          ? "To reinstall from another source, run: mtenv install SOURCE NAME --force"
          : "To reinstall what differs, and lose the edits, run: mtenv verify --repair",
      );
      process.exitCode = EXIT_FAILURE;
    }
    return results;
  }
}
