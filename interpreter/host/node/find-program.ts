import { accessSync, constants, statSync } from "node:fs";
import { orUndefined } from "../errors.js";
import type { ChildOptions } from "../system.js";
import { nativePath } from "./native-path.js";
import { UNIX_PATHS } from "./unix-paths.js";

export const DEFAULT_PATH = "/usr/bin:/bin";

function isRunnable(path: string): boolean {
  accessSync(nativePath(path), constants.X_OK);
  return statSync(nativePath(path)).isFile();
}

export function findProgram(command: string, { environment, folder: start = "." }: ChildOptions): string | undefined {
  const folders = command.includes("/") ? ["."] : (environment.get("PATH") ?? DEFAULT_PATH).split(":");
  const paths = folders.map((folder) => UNIX_PATHS.resolve(start, folder, command));
  return paths.find((path) => orUndefined(() => isRunnable(path)));
}
