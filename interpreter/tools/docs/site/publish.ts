// Puts a site into a folder that may also hold an earlier site, and files of the user's own.
import { createHash } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { CommandError } from "../../../command/invocation.js";
import { reasonOf } from "../../../native/system/reasons.js";

/** A line for each file that we wrote, as `sha256sum` prints it. Only a file that still matches is ours to touch. */
const RECORD = ".myst-site";
const RECORD_FORM = /^[0-9a-f]{64} {2}.+\n$/;

const recordLine = (name: string, content: string | Uint8Array): string =>
  `${createHash("sha256").update(content).digest("hex")}  ${name}\n`;

/** `files` maps names, without folders, to contents. A failure leaves the folder as it was. */
export function publish(folder: string, files: ReadonlyMap<string, string>): void {
  let created: string | undefined;
  try {
    created = mkdirSync(folder, { recursive: true });
    replaceSite(folder, files);
  } catch (error) {
    if (created !== undefined) rmSync(created, { recursive: true, force: true });
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const reason = code === "EEXIST" ? "It is not a folder" : reasonOf(error as Error);
    throw new CommandError(
      `Cannot write the site to '${folder}': ${reason}\nGive --html a folder that can be written.`,
    );
  }
}

function replaceSite(folder: string, files: ReadonlyMap<string, string>): void {
  const oldLines = readRecord(folder);
  const newLines = Array.from(files, ([name, content]) => recordLine(name, content));
  const knownLines = new Set([...oldLines, ...newLines]);
  const exists = (name: string): boolean => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  const isOurs = (name: string): boolean =>
    lstatSync(join(folder, name)).isFile() && knownLines.has(recordLine(name, readFileSync(join(folder, name))));

  // A page whose name has changed only in case is stale too, and on macOS it lies where the new one goes.
  const recorded = new Set(oldLines.map((line) => line.slice(line.indexOf("  ") + 2, -1)));
  const stale = readdirSync(folder).filter((name) => recorded.has(name) && !files.has(name) && isOurs(name));
  const staleInodes = new Set(stale.map((name) => lstatSync(join(folder, name)).ino));
  const isStale = (name: string): boolean => staleInodes.has(lstatSync(join(folder, name)).ino);
  const foreign = [...files.keys()].find((name) => exists(name) && !isOurs(name) && !isStale(name));
  if (foreign !== undefined) throw inTheWay(join(folder, foreign));

  const staging = mkdtempSync(join(folder, `${RECORD}-`));
  try {
    for (const [name, content] of files) writeFileSync(join(staging, name), content);
    // Until the last rename the record covers both sites, so that a run which is killed does not disown either.
    writeFileSync(join(staging, "both"), [...knownLines].join(""));
    writeFileSync(join(staging, RECORD), newLines.join(""));
    renameSync(join(staging, "both"), join(folder, RECORD));
    for (const name of stale) rmSync(join(folder, name));
    for (const name of [...files.keys(), RECORD]) renameSync(join(staging, name), join(folder, name));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function readRecord(folder: string): string[] {
  const path = join(folder, RECORD);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return [];
  const lines = stats.isFile() ? readFileSync(path, "utf8").split(/(?<=\n)/) : undefined;
  if (!lines?.every((line) => RECORD_FORM.test(line))) throw inTheWay(path);
  return lines;
}

function inTheWay(path: string): CommandError {
  return new CommandError(
    `The site would replace '${path}', which myst did not write, or which has been edited since.\n` +
      "Nothing was written. Move that file away, or give --html another folder.",
  );
}
