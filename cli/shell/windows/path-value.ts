// Edits to the text of the user's Path. Every other entry stays as it is written, so that removing undoes adding.
import { win32 } from "node:path";

type Variables = Record<string, string | undefined>;

function identityOf(entry: string, variables: Variables): string {
  const expanded = entry.replace(/%([^%]+)%/g, (written, name: string) => variables[name] ?? written);
  return win32.normalize(`${expanded.replaceAll('"', "").trim()}\\`).toLowerCase();
}

/** `undefined` stands for no Path at all, here and below. `variables` are those that Windows would expand in it. */
export function withoutFolder(path: string | undefined, folder: string, variables: Variables): string | undefined {
  const kept = path?.split(";").filter((entry) => identityOf(entry, variables) !== identityOf(folder, {})) ?? [];
  return kept.length === 0 ? undefined : kept.join(";");
}

export function withFolder(path: string | undefined, folder: string, variables: Variables): string {
  if (path === undefined) return folder;
  return withoutFolder(path, folder, variables) === path ? `${folder};${path}` : path;
}
