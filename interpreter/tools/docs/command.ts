import { CommandError, type Invocation } from "../../command/invocation.js";
import { orUndefined } from "../../host/errors.js";
import type { Build } from "../../loader/build.js";
import { StaticErrors } from "../../loader/translate.js";
import { type Level, libraryLevelOf } from "../../releases.js";
import { readDocumentation } from "./index.js";
import { printJson } from "./json.js";
import type { Documentation, Project } from "./model.js";
import { requireResolver } from "./requires.js";
import { filesOf, siteOf } from "./site/index.js";
import { publish } from "./site/publish.js";
import type { Site } from "./site/site.js";

const LIBRARY_INTRODUCTION =
  "The library of this release. The files under `native/` only describe what is built into the interpreter.";

/** The build's own library needs no project file to name it. */
function asLibrary(project: Project, build: Build): Project {
  const { name = "Myst", version = build.version, doc = LIBRARY_INTRODUCTION } = project;
  return { ...project, name, version, doc };
}

/** By real path, since `$MYST_HOME` may lead to the build through a link. */
const realPath = ({ host }: Invocation, path: string): string => orUndefined(() => host.files.realPath(path)) ?? path;

const libraryFolder = (invocation: Invocation): string =>
  `${realPath(invocation, invocation.build.library.directory)}/`;

function levelOfFile(invocation: Invocation, file: string): Level {
  const { level } = invocation;
  return realPath(invocation, file).startsWith(libraryFolder(invocation)) ? libraryLevelOf(level.version) : level;
}

function documentationOf(invocation: Invocation, path: string): Documentation {
  const { flags, host, level } = invocation;
  const levelFor = (file: string): Level => levelOfFile(invocation, file);
  const result = readDocumentation(host, { path, projectFile: flags.get("projectFile"), level, levelFor });
  if ("error" in result) throw new CommandError(result.error);
  if ("diagnostics" in result) throw new StaticErrors(result.diagnostics);
  return result.documentation;
}

/** Reads all that the site of a folder or file is made from. */
export function readSite(invocation: Invocation, path: string): Site {
  const { host, build, level } = invocation;
  const documentation = documentationOf(invocation, path);
  const isLibrary = `${realPath(invocation, path)}/` === libraryFolder(invocation);
  const resolver = requireResolver(invocation, documentation.files);
  const project = isLibrary ? asLibrary(documentation.project, build) : documentation.project;
  const levelFor = (file: string): Level => levelOfFile(invocation, file);
  return siteOf(host, { ...documentation, project }, { path, isLibrary, level, resolver, levelFor });
}

/** `myst --docs DIR [--html OUT]` */
export function runDocs(invocation: Invocation): number {
  const { flags, host } = invocation;
  const path = flags.get("docs") as string;
  const output = flags.get("html");
  if (output === undefined) {
    host.stdout.write(`${printJson(documentationOf(invocation, path))}\n`);
    return 0;
  }
  const files = filesOf(readSite(invocation, path));
  publish(host, output, files);
  const pages = [...files.keys()].filter((name) => name.endsWith(".html")).length;
  host.stdout.write(
    `Wrote ${pages} ${pages === 1 ? "page" : "pages"}. Open ${host.paths.join(output, "index.html")} in a browser.\n`,
  );
  return 0;
}
