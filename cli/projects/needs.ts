// Turns the entries of a myst.json into needs: the project's own source for a name wins, and a fetched library may not
// reach the user's disk.

import { parse, posix, relative, resolve } from "node:path";
import { Failure } from "../support/failure.js";
import { withSlashes } from "../support/platform.js";
import { excerpt } from "../support/text.js";
import { type Entry, leavesFolder, type Manifest } from "./manifest.js";
import { MODULES_FOLDER, type Project } from "./project.js";
import type { Need } from "./resolver.js";
import { isLocalUrl } from "./source.js";

/** Where a myst.json lies. */
export interface Origin {
  /** Names its library in messages. */
  label: string;
  /** Its folder, relative to the project. */
  path: string;
  /** If it was fetched, or lies inside a library that was: that library's name and URL. */
  fetched?: { name: string; url: string };
}

export const modulePath = (name: string): string => `${MODULES_FOLDER}/${name}`;

/** The path of a folder as the project's files give it. */
export function pathFromProject(project: string, folder: string): string {
  return withSlashes(relative(project, folder)) || ".";
}

function needOf(project: Project, name: string, entry: Entry, from: string): Need {
  if ("path" in entry) {
    const path = pathFromProject(project.folder, resolve(project.folder, from, entry.path));
    return { name, source: { kind: "folder", path } };
  }
  const { git: url, ref, version = "*" } = entry;
  return { name, source: { kind: "git", url, ref }, range: ref === undefined ? version : undefined };
}

function requireContained(name: string, entry: Entry, { label, path, fetched }: Origin): void {
  if (!fetched) return;
  const hint = `Ask for another version of ${fetched.name}, or give ${name} a source of your own with \`mtenv deps add\`.`;
  if ("path" in entry) {
    const inside = posix.relative(modulePath(fetched.name), path);
    if (parse(entry.path).root === "" && !leavesFolder(posix.join(inside, withSlashes(entry.path)))) return;
    throw new Failure(`${label} takes ${name} from the path ${excerpt(entry.path)}, which leaves the library.`, hint);
  }
  if (isLocalUrl(entry.git) && !isLocalUrl(fetched.url))
    throw new Failure(`${label} came over the network, so it may not take ${name} from ${excerpt(entry.git)}.`, hint);
}

export function projectNeeds(project: Project): Need[] {
  return [...project.manifest.dependencies].map(([name, entry]) => needOf(project, name, entry, "."));
}

export function libraryNeeds(project: Project, { dependencies }: Manifest, origin: Origin): Need[] {
  return [...dependencies].map(([name, entry]) => {
    const need = needOf(project, name, entry, origin.path);
    const override = project.manifest.dependencies.get(name);
    if (override === undefined) {
      requireContained(name, entry, origin);
      return need;
    }
    // A range holds for a fork's tags too, but says nothing of a folder or a ref.
    const { source, range } = needOf(project, name, override, ".");
    return { name, source, range: range === undefined ? undefined : need.range };
  });
}

/** What a myst.json asks of each dependency, in short: a range, `ref REF` or `path`. */
export function asksOf({ dependencies }: Manifest): Record<string, string> {
  const askOf = (entry: Entry): string => {
    if ("path" in entry) return "path";
    return entry.ref === undefined ? (entry.version ?? "*") : `ref ${entry.ref}`;
  };
  return Object.fromEntries([...dependencies].map(([name, entry]) => [name, askOf(entry)]));
}
