import { CommandError, type Invocation } from "../../command/invocation.js";
import { orUndefined } from "../../host/errors.js";
import type { Build } from "../../loader/build.js";
import { StaticErrors } from "../../loader/translate.js";
import { type Level, libraryLevelOf } from "../../releases.js";
import { readDocumentation } from "./index.js";
import { printJson } from "./json.js";
import type { Project } from "./model.js";
import { requireResolver } from "./requires.js";
import { writeSite } from "./site/index.js";

const LIBRARY_INTRODUCTION =
  "The library of this release. The files under `native/` only describe what is built into the interpreter.";

/** The build's own library needs no project file to name it. */
function asLibrary(project: Project, build: Build): Project {
  const { name = "Myst", version = build.version, doc = LIBRARY_INTRODUCTION } = project;
  return { ...project, name, version, doc };
}

/** `myst --docs DIR [--html OUT]` */
export function runDocs(invocation: Invocation): number {
  const { flags, host, build, level } = invocation;
  const realPath = (path: string): string => orUndefined(() => host.files.realPath(path)) ?? path;
  // By real path, since `$MYST_HOME` may lead to the build through a link.
  const library = `${realPath(build.library.directory)}/`;
  const levelFor = (file: string): Level =>
    realPath(file).startsWith(library) ? libraryLevelOf(level.version) : level;
  const path = flags.get("docs") as string;
  const result = readDocumentation(host, { path, projectFile: flags.get("projectFile"), level, levelFor });
  if ("error" in result) throw new CommandError(result.error);
  if ("diagnostics" in result) throw new StaticErrors(result.diagnostics);

  const output = flags.get("html");
  if (output === undefined) {
    host.stdout.write(`${printJson(result.documentation)}\n`);
    return 0;
  }
  const { documentation } = result;
  const isLibrary = `${realPath(path)}/` === library;
  const resolver = requireResolver(invocation, documentation.files);
  const project = isLibrary ? asLibrary(documentation.project, build) : documentation.project;
  const pages = writeSite(host, { ...documentation, project }, { path, isLibrary, output, level, resolver, levelFor });
  host.stdout.write(
    `Wrote ${pages} ${pages === 1 ? "page" : "pages"}. Open ${host.paths.join(output, "index.html")} in a browser.\n`,
  );
  return 0;
}
