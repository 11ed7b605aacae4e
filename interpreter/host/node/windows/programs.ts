// Finds the file that a command names, as cmd.exe does, except that the working folder is not searched.
import { orUndefined } from "../../errors.js";
import { type Files, statusIfAny } from "../../files.js";
import { WINDOWS_PATHS } from "./paths.js";

/** PATHEXT may list more, but only a file association could run those. */
const EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];

export const hasProgramExtension = (name: string): boolean => EXTENSIONS.includes(name.slice(-4).toLowerCase());

/** Returns the absolute paths that a command may stand for, in order. `start` is the working folder. */
export function candidatesFor(command: string, environment: ReadonlyMap<string, string>, start: string): string[] {
  const listed = environment.get("PATHEXT")?.toLowerCase().split(";");
  const extensions = listed?.filter((extension) => EXTENSIONS.includes(extension)) ?? [];
  const endings = hasProgramExtension(command) ? [""] : extensions.length > 0 ? extensions : EXTENSIONS;
  // Quotes protect a `;` in a folder's name.
  const folders = /[\\/:]/.test(command) ? ["."] : (environment.get("PATH")?.match(/(?:"[^"]*"|[^;])+/g) ?? []);
  return folders.flatMap((folder) =>
    endings.map((ending) => WINDOWS_PATHS.resolve(start, folder.replaceAll('"', ""), command + ending)),
  );
}

export function isProgram(files: Files, path: string): boolean {
  const status = statusIfAny(files, path);
  if (status) return status.kind === "file";
  // An app from the Store is started through a link that only the system can follow.
  return /\/WindowsApps\//i.test(path) && orUndefined(() => files.linkStatus(path))?.kind === "link";
}
