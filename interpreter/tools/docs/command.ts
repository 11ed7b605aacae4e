import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { CommandError, type Invocation } from "../../command/invocation.js";
import { StaticErrors } from "../../loader/translate.js";
import { type Level, libraryLevelOf } from "../../releases.js";
import { readDocumentation } from "./index.js";
import { printJson } from "./json.js";

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** `myst --docs DIR [--html OUT]` */
export async function runDocs({ flags, host, build, level }: Invocation): Promise<number> {
  // By real path, since `$MYST_HOME` may lead to the build through a link.
  const library = `${realPath(build.library.directory)}/`;
  const levelFor = (file: string): Level =>
    realPath(file).startsWith(library) ? libraryLevelOf(level.version) : level;
  const path = flags.get("docs") as string;
  const result = readDocumentation({ path, projectFile: flags.get("projectFile"), level, levelFor });
  if ("error" in result) throw new CommandError(result.error);
  if ("diagnostics" in result) throw new StaticErrors(result.diagnostics);

  const output = flags.get("html");
  if (output === undefined) {
    host.stdout.write(`${printJson(result.documentation)}\n`);
    return 0;
  }
  const { writeSite } = await import("./site/index.js");
  const isLibrary = `${realPath(path)}/` === library;
  const { project } = result.documentation;
  const named = isLibrary
    ? { ...project, name: project.name ?? "Myst", version: project.version ?? build.version }
    : project;
  const pages = writeSite({ ...result.documentation, project: named }, { path, output, levelFor });
  host.stdout.write(
    `Wrote ${pages} ${pages === 1 ? "page" : "pages"}. Open ${join(output, "index.html")} in a browser.\n`,
  );
  return 0;
}
