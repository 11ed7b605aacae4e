import { CommandError, type Invocation } from "../../command/invocation.js";
import { nameInLibrary } from "../../loader/resolve.js";
import { StaticErrors } from "../../loader/translate.js";
import { type Level, libraryLevelOf } from "../../releases.js";
import { documentationJson } from "./index.js";

/** `myst --docs DIR` */
export function runDocs({ flags, host, build, level }: Invocation): number {
  const levelFor = (file: string): Level =>
    nameInLibrary(build.library, file) ? libraryLevelOf(level.version) : level;
  const result = documentationJson({
    path: flags.get("docs") as string,
    projectFile: flags.get("projectFile"),
    level,
    levelFor,
  });
  if ("error" in result) throw new CommandError(result.error);
  if ("diagnostics" in result) throw new StaticErrors(result.diagnostics);
  host.stdout.write(`${result.json}\n`);
  return 0;
}
