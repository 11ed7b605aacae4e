import { mkdirSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { writeFileAtomically } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { readSetting } from "../home/settings.js";
import { ACTION_PLACEHOLDER, codeFiles, FILL_IN_ACTION, supportFiles, WORKFLOW_FILE } from "../projects/template.js";
import type { Context } from "../sources/source.js";
import { isFolder, isPresent } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { platform, withSlashes } from "../support/platform.js";
import { listed } from "../support/text.js";
import { Installer } from "./installer.js";

const LONGEST_NAME = 100;

export interface NewProject {
  name: string;
  folder: string;
  /** The installed name of the pinned Myst. */
  myst: string;
  /** The files that were written, relative to the folder. */
  files: string[];
}

/** `My App` as `my-app`. */
function nameFor(folder: string): string {
  const letters = basename(folder).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (
    letters
      .replace(/[^a-z0-9_-]+/g, "-")
      .replace(/^[^a-z]+|-+$/g, "")
      .slice(0, LONGEST_NAME) || "app"
  );
}

/** mtenv knows where its own repository is only from the `repo` setting. */
function actionFor(home: Home): string {
  const repository = /github\.com[/:]([\w.-]+\/[\w.-]+?)(\.git)?\/?$/.exec(readSetting(home, "repo") ?? "")?.[1];
  return repository ? `${repository}/installers/action@main` : ACTION_PLACEHOLDER;
}

/** Writes a project and installs its Myst. It keeps a README and the like that the folder has, and overwrites nothing. */
export async function newProject(context: Context, given: string, isLibrary: boolean): Promise<NewProject> {
  const { home, reporter } = context;
  const folder = resolve(given);
  const fault = platform.pathsFault([withSlashes(folder.slice(parse(folder).root.length))]);
  if (fault) throw new Failure(`${given} cannot be a project's folder: ${fault}.`, "Choose another name.");
  if (isPresent(folder) && !isFolder(folder))
    throw new Failure(`${folder} is a file.`, "Name a folder that is new or empty.");
  const isTaken = (path: string): boolean => isPresent(join(folder, path));
  const draft = { name: nameFor(folder), release: "", isLibrary, action: actionFor(home) };
  const taken = Object.keys(codeFiles(draft)).filter(isTaken);
  if (taken.length > 0) {
    throw new Failure(
      `${folder} already has ${listed(taken)}, and nothing is overwritten.`,
      "Name another folder. Code that exists becomes a project with its first `mtenv deps add`.",
    );
  }

  const { name: myst, isNew } = await new Installer(context).install("latest");
  if (isNew) reporter.note(`Version ${myst} of Myst is now installed`);
  const template = { ...draft, release: myst.slice(1) };
  const files: string[] = [];
  for (const [path, content] of Object.entries({ ...supportFiles(template), ...codeFiles(template) })) {
    if (isTaken(path)) {
      reporter.note(`Kept the ${path} that was there.`);
      continue;
    }
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileAtomically(join(folder, path), content);
    files.push(path);
  }
  if (files.includes(WORKFLOW_FILE) && template.action === ACTION_PLACEHOLDER)
    reporter.note(`${WORKFLOW_FILE} needs one edit. ${FILL_IN_ACTION}`);
  return { name: template.name, folder, myst, files };
}
