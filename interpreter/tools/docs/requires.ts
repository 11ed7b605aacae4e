// Finds which documented file a `require` names.
import type { Invocation } from "../../command/invocation.js";
import { Projects } from "../../loader/projects.js";
import { workingFolder } from "../../loader/resolve.js";
import type { RequireResolver } from "./load-order.js";
import type { ParsedFile } from "./model.js";

/**
 * A path without `./` counts from the folder in which the program will be started. That is unknown, so this tries the
 * working folder, then each folder from the top down to that of the requiring file.
 */
export function requireResolver({ host, build, level }: Invocation, files: readonly ParsedFile[]): RequireResolver {
  const { dirname } = host.paths;
  const documented = new Set(files.map(({ source }) => source.path));
  const context = {
    system: host,
    level,
    library: build.library,
    searchPath: (): string | undefined => host.environment.get("MYST_PATH"),
    hasFile: (path: string): boolean => documented.has(path),
  };
  const projects = new Map<string, Projects>();
  const projectsIn = (workingDirectory: string): Projects => {
    if (!projects.has(workingDirectory)) projects.set(workingDirectory, new Projects({ ...context, workingDirectory }));
    return projects.get(workingDirectory) as Projects;
  };
  const foldersAbove = (path: string): string[] =>
    dirname(path) === path ? [] : [...foldersAbove(dirname(path)), dirname(path)];
  return {
    dirname,
    resolve(request, from) {
      for (const workingDirectory of [workingFolder(host.files), ...foldersAbove(from)]) {
        const path = projectsIn(workingDirectory).resolve(request, from);
        if (path !== undefined) return path;
      }
      return undefined;
    },
  };
}
