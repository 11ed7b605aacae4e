// Finds the project around the working folder.
import { basename, dirname, join } from "node:path";
import { isFile, workingFolder } from "../support/disk.js";
import { Failure, lostFolderFailure } from "../support/failure.js";
import { MANIFEST_FILE, type Manifest, manifestTextIn, openManifest, parseManifest } from "./manifest.js";

export const MODULES_FOLDER = "myst_modules";

export interface Project {
  folder: string;
  /** From myst.json, or else the folder's. */
  name: string;
  manifest: Manifest;
  /** The text of myst.json, with any edit that is still to be saved. */
  text: string;
  /** The text that was on disk, if there was a file. */
  savedText: string | undefined;
}

export function folderHere(): string {
  const folder = workingFolder();
  if (folder) return folder;
  throw lostFolderFailure();
}

/** A fetched library is part of the project around it, and writing into it would be an edit. */
function isProjectFolder(folder: string): boolean {
  const hasManifest = (place: string): boolean => isFile(join(place, MANIFEST_FILE));
  const above = dirname(folder);
  const isInstalled = basename(above) === MODULES_FOLDER && hasManifest(dirname(above));
  return hasManifest(folder) && !isInstalled;
}

export function nearestProjectFolder(folder = folderHere()): string | undefined {
  if (isProjectFolder(folder)) return folder;
  return dirname(folder) === folder ? undefined : nearestProjectFolder(dirname(folder));
}

export function projectWithText({ folder, savedText }: Pick<Project, "folder" | "savedText">, text: string): Project {
  const manifest = parseManifest(openManifest(join(folder, MANIFEST_FILE), text));
  return { folder, name: manifest.name ?? basename(folder), manifest, text, savedText };
}

/** A folder without a myst.json is a project that lists nothing yet. */
export function projectIn(folder: string): Project {
  const savedText = manifestTextIn(folder);
  return projectWithText({ folder, savedText }, savedText ?? "{}\n");
}

export function nearestProject(): Project {
  const folder = nearestProjectFolder();
  if (folder) return projectIn(folder);
  throw new Failure(
    `There is no ${MANIFEST_FILE} in this folder or above it.`,
    "Make a project with `mtenv new DIR`, or start one here with `mtenv deps add SOURCE`.",
  );
}
