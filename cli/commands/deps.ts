import { Args, Flags } from "@oclif/core";
import { addDependency, checkAddition, removeDependencies, updateDependencies } from "../operations/deps.js";
import { currentLock, type ListedLibrary, listLibraries, treeRows } from "../operations/list-libraries.js";
import type { SyncResult } from "../operations/sync.js";
import { nearestProject } from "../projects/project.js";
import { reporter } from "../terminal/reporter.js";
import { table } from "../terminal/style.js";
import { MtenvCommand, optionalArgument, requiredArgument } from "./base.js";
import { forceFlag, syncLines } from "./sync.js";

export class DepsAdd extends MtenvCommand {
  static override summary = "Add a library to the project, and sync.";
  static override description =
    "Starts a myst.json here if there is none. If the project already has the name, its source and range are replaced.";
  static override examples = [
    "mtenv deps add https://example.com/slug.git",
    'mtenv deps add https://example.com/slug.git "~1.2"',
    "mtenv deps add git@example.com:edge.git --ref main",
    "mtenv deps add ../util",
  ];
  static override enableJsonFlag = true;
  static override args = {
    source: requiredArgument("A git URL, which has a scheme or a `host:`, or else a folder."),
    range: optionalArgument("The versions to allow. By default, ^ and the newest release."),
  };
  static override flags = {
    ref: Flags.string({ description: "Follow this branch, tag or commit instead of versions.", helpValue: "REF" }),
    name: Flags.string({
      description: "The name to require it by. By default its own, or else the source's last part.",
      helpValue: "NAME",
    }),
    force: forceFlag,
  };

  async run(): Promise<SyncResult> {
    const { args, flags } = await this.parse(DepsAdd);
    const addition = { ...args, ...flags };
    checkAddition(addition);
    const result = await addDependency(this.context, addition);
    this.logLines(syncLines(result));
    return result;
  }
}

export class DepsRemove extends MtenvCommand {
  static override summary = "Remove libraries from the project, and sync.";
  static override examples = ["mtenv deps remove slug"];
  static override enableJsonFlag = true;
  static override args = {
    name: Args.string({ description: "A name in myst.json.", required: true, multiple: true, ignoreStdin: true }),
  };
  static override flags = { force: forceFlag };

  async run(): Promise<SyncResult> {
    const { args, flags } = await this.parse(DepsRemove);
    const result = await removeDependencies(this.context, nearestProject(), args.name, flags.force);
    this.logLines(syncLines(result));
    for (const { name, neededBy } of result.libraries.filter(({ name }) => args.name.includes(name)))
      reporter.note(`${name} is no longer in myst.json, but stays for ${neededBy.join(", ")}.`);
    return result;
  }
}

export class DepsUpdate extends MtenvCommand {
  static override summary = "Move libraries to the newest versions that fit, and sync.";
  static override description = "The ranges in myst.json stay. To go beyond one, run `mtenv deps add` again.";
  static override examples = ["mtenv deps update", "mtenv deps update slug"];
  static override enableJsonFlag = true;
  static override args = {
    name: Args.string({ description: "By default, every library.", multiple: true, ignoreStdin: true }),
  };
  static override flags = { force: forceFlag };

  async run(): Promise<SyncResult> {
    const { args, flags } = await this.parse(DepsUpdate);
    const result = await updateDependencies(this.context, nearestProject(), args.name ?? [], flags.force);
    this.logLines(syncLines(result));
    return result;
  }
}

export class DepsList extends MtenvCommand {
  static override summary = "Show the project's libraries as a tree.";
  static override description = "Each line has the locked version, what the one above it asks for, and the source.";
  static override examples = ["mtenv deps list"];
  static override enableJsonFlag = true;

  async run(): Promise<ListedLibrary[]> {
    await this.parse(DepsList);
    const project = nearestProject();
    const lock = currentLock(project);
    this.logLines([project.name, ...table(treeRows(project, lock))]);
    if (project.manifest.dependencies.size === 0)
      reporter.note("It has no dependencies. `mtenv deps add SOURCE` adds one.");
    return listLibraries(project, lock);
  }
}
