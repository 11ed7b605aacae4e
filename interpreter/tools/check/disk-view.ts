// Finds and reads files for the model, through an engine's Host.
import type { FileSystemView } from "../../analysis/model/model.js";
import type { Engine } from "../../engine.js";
import { orUndefined } from "../../host/errors.js";
import { statusIfAny } from "../../host/files.js";
import type { System } from "../../host/system.js";
import { sortedByBytes } from "../../host/utf8.js";
import { MANIFEST_FILE, MODULES_FOLDER } from "../../loader/manifest.js";
import { isExplicitPath, isReadable, nameInLibrary } from "../../loader/resolve.js";
import { decodeSource } from "../../syntax/source.js";

function foldersAbove({ paths }: System, path: string): string[] {
  const folders: string[] = [];
  for (let below = path; paths.dirname(below) !== below; below = paths.dirname(below))
    folders.push(paths.dirname(below));
  return folders;
}

export function diskView({ loader, host }: Engine): FileSystemView {
  const { options, projects } = loader;
  return {
    isInLibrary: (path) => loader.isInLibrary(path),
    resolve(request, from) {
      const found = projects.resolve(request, from);
      if (found !== undefined || isExplicitPath(request, options) || projects.problemWith(request, from)) return found;
      // Such a path counts from the folder in which the program will be started, which may be any above the file.
      const candidates = foldersAbove(host, from).map((folder) => host.paths.resolve(folder, request));
      return candidates.find((path) => isReadable(options, path));
    },
    read(path) {
      const name = nameInLibrary(options.library, path);
      // Reading a pipe would take its text away, or wait for ever.
      if (name === undefined && statusIfAny(host.files, path)?.kind !== "file") return undefined;
      const bytes = orUndefined(() => (name === undefined ? host.files.read(path) : options.library.read(name)));
      return bytes && decodeSource(path, bytes).source;
    },
  };
}

/** The folder of the nearest myst.json above a file. */
export function projectFolderOf(system: System, file: string): string | undefined {
  const isProject = (folder: string): boolean =>
    statusIfAny(system.files, system.paths.join(folder, MANIFEST_FILE))?.kind === "file";
  return foldersAbove(system, file).find(isProject);
}

/**
 * The paths of a project's own source files. Its dependencies come into the model as they are required. A folder that
 * cannot be read is passed over, and a link to a folder is not followed.
 */
export function projectFiles(system: System, folder: string): string[] {
  const entries = orUndefined(() => system.files.list(folder)) ?? [];
  const found = entries.flatMap(({ name, kind }) => {
    if (name.startsWith(".") || name === MODULES_FOLDER || name === "node_modules") return [];
    const path = system.paths.join(folder, name);
    if (kind === "folder") return projectFiles(system, path);
    return name.endsWith(".mt") ? [path] : [];
  });
  return sortedByBytes(found);
}
