import { Flags } from "@oclif/core";
import { writeDefault } from "../home/versions.js";
import { readInstallArguments } from "../operations/install-arguments.js";
import { Installer } from "../operations/installer.js";
import type { Installation } from "../operations/pipeline.js";
import { nearestPin, overridingRequirement, type Requirement, variableRequirement } from "../selection/requirement.js";
import { isShimOnPath } from "../shell/search-path.js";
import { Failure } from "../support/failure.js";
import { MtenvCommand, mirrorFlag, optionalArgument } from "./base.js";

function projectRequirement(): Requirement {
  const requirement = nearestPin() ?? variableRequirement();
  if (requirement) return requirement;
  throw new Failure(
    "No version was given, and no .myst-version or .tool-versions pins one here.",
    "Name one, as in: mtenv install latest",
  );
}

export class Install extends MtenvCommand {
  static override summary = "Install a version of Myst.";
  static override description =
    "With no request, installs what the project pins. The first version installed becomes the default. A further argument shaped like a version is one more request, never a NAME.";
  static override usage = "install [REQUEST...] [NAME] [--use] [--force]";
  static override examples = [
    "mtenv install latest --use",
    "mtenv install 0.5 v0.6.2",
    "mtenv install 0.6.2 patched",
    "mtenv install ./myst-v0.6.2.tar.gz",
    "mtenv install --repo https://example.com/myst.git --ref main",
  ];
  static override strict = false;
  static override args = {
    request: optionalArgument("A release, a range, `latest`, the path or URL of a .tar.gz, or a git commit."),
    name: optionalArgument("The name to install it under."),
  };
  static override flags = {
    use: Flags.boolean({ description: "Make it the default." }),
    force: Flags.boolean({ char: "f", description: "Replace a version of the same name, once the new one works." }),
    mirror: mirrorFlag,
    sha256: Flags.string({ description: "The checksum that the archive must have.", helpValue: "HEX" }),
    ref: Flags.string({ description: "Build this branch, tag or commit from git.", helpValue: "REF" }),
    repo: Flags.string({ description: "The git repository to build from.", helpValue: "URL" }),
  };

  async run(): Promise<void> {
    const { raw, flags } = await this.parse(Install);
    const words = raw.filter((token) => token.type === "arg").map((token) => token.input);
    const { requests, name } = readInstallArguments(words, flags);
    const installer = new Installer(this.context, flags);

    const { ref } = flags;
    const jobs = requests.map((request) => () => installer.install(request, name));
    if (ref !== undefined) jobs.push(() => installer.installRef(ref, name));
    if (jobs.length === 0) jobs.push(() => this.installPinned(installer));

    let last: Installation | undefined;
    for (const job of jobs) {
      last = await this.runOrReport(job);
      if (last) this.log(`Version ${last.name} of Myst is ${last.isNew ? "now" : "already"} installed`);
    }
    if (last) this.finish(last, flags.use);
  }

  private async installPinned(installer: Installer): Promise<Installation> {
    const requirement = projectRequirement();
    const installation = await installer.installRequirement(requirement);
    const newer = installation.isNew ? undefined : await installer.newerRelease(requirement, installation.name);
    if (newer)
      this.context.reporter.note(
        `${requirement.origin} also allows the newer ${newer.name}. Get it with: mtenv install ${newer.version}`,
      );
    return installation;
  }

  private finish({ name, isNew }: Installation, use: boolean): void {
    const { home, reporter } = this.context;
    if (use) {
      writeDefault(home, name);
      this.log(`Active Myst version is now ${name}`);
      this.warnIfOverridden(name, overridingRequirement());
    }
    if (isNew && !isShimOnPath(home))
      reporter.note("`myst` is not on PATH in this shell. `mtenv setup` shows how to add it.");
  }
}
