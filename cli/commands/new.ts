import { Flags } from "@oclif/core";
import { type NewProject, newProject } from "../operations/new-project.js";
import { shellWord } from "../support/text.js";
import { MtenvCommand, requiredArgument } from "./base.js";

export class New extends MtenvCommand {
  static override summary = "Make a project that runs and passes its spec.";
  static override description =
    "Writes myst.json, .myst-version, main.mt, a spec, a README, .gitignore and a GitHub workflow, and installs the newest release, which it pins. It overwrites nothing.";
  static override examples = ["mtenv new ledger", "mtenv new slug --lib"];
  static override enableJsonFlag = true;
  static override args = { dir: requiredArgument("The project's folder, which also gives it its name.") };
  static override flags = { lib: Flags.boolean({ description: "Make a library, for other projects to require." }) };

  async run(): Promise<NewProject> {
    const { args, flags } = await this.parse(New);
    const project = await newProject(this.context, args.dir, flags.lib);
    this.log(`Made the ${flags.lib ? "library" : "project"} ${project.name} in ${project.folder}`);
    this.context.reporter.note(`Next: cd ${shellWord(args.dir)} && myst ${flags.lib ? "--test" : "main.mt"}`);
    return project;
  }
}
