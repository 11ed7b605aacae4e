// Puts a site into a folder that may also hold an earlier site, and files of the user's own.
import { CommandError } from "../../../command/invocation.js";
import { isSystemError, orUndefined } from "../../../host/errors.js";
import { type FileStatus, writeFile } from "../../../host/files.js";
import type { System } from "../../../host/system.js";
import { decodeUtf8, encodeUtf8 } from "../../../host/utf8.js";

/** A line for each file that we wrote, as `sha256sum` prints it. Only a file that still matches is ours to touch. */
const RECORD = ".myst-site";
const RECORD_FORM = /^[0-9a-f]{64} {2}.+\n$/;

/** `site` maps file names, without folders, to contents. A failure leaves the folder as it was. */
export function publish(system: System, folder: string, site: ReadonlyMap<string, string>): void {
  let created: string | undefined;
  try {
    created = system.files.createFolder(folder);
    replaceSite(system, folder, site);
  } catch (error) {
    if (created !== undefined) system.files.removeTree(created, { mayBeMissing: true });
    if (!isSystemError(error) || error.syscall === undefined) throw error;
    const reason = error.code === "EEXIST" ? "It is not a folder" : system.platform.reasonOf(error);
    throw new CommandError(
      `Cannot write the site to '${folder}': ${reason}\nGive --html a folder that can be written.`,
    );
  }
}

function replaceSite(system: System, folder: string, site: ReadonlyMap<string, string>): void {
  const { files, paths, codecs } = system;
  const at = (name: string): string => paths.join(folder, name);
  const statusOf = (name: string): FileStatus | undefined => orUndefined(() => files.linkStatus(at(name)));
  const recordLine = (name: string, content: Uint8Array): string => `${codecs.sha256(content)}  ${name}\n`;

  const oldLines = readRecord(system, at(RECORD));
  const newLines = Array.from(site, ([name, content]) => recordLine(name, encodeUtf8(content)));
  const knownLines = new Set([...oldLines, ...newLines]);
  const isOurs = (name: string): boolean =>
    statusOf(name)?.kind === "file" && knownLines.has(recordLine(name, files.read(at(name))));

  // A page whose name has changed only in case is stale too, and on macOS it lies where the new one goes.
  const recorded = new Set(oldLines.map((line) => line.slice(line.indexOf("  ") + 2, -1)));
  const present = files.list(folder).map(({ name }) => name);
  const stale = present.filter((name) => recorded.has(name) && !site.has(name) && isOurs(name));
  const staleIdentities = new Set(stale.map((name) => statusOf(name)?.identity));
  const isStale = (name: string): boolean => staleIdentities.has(statusOf(name)?.identity);
  const foreign = [...site.keys()].find((name) => statusOf(name) && !isOurs(name) && !isStale(name));
  if (foreign !== undefined) throw inTheWay(at(foreign));

  const staging = files.createUniqueFolder(at(`${RECORD}-`));
  const stage = (name: string, text: string): void => writeFile(files, paths.join(staging, name), encodeUtf8(text));
  try {
    for (const [name, content] of site) stage(name, content);
    // Until the last rename the record covers both sites, so that a run which is killed does not disown either.
    stage("both", [...knownLines].join(""));
    stage(RECORD, newLines.join(""));
    files.rename(paths.join(staging, "both"), at(RECORD));
    for (const name of stale) files.removeFile(at(name));
    for (const name of [...site.keys(), RECORD]) files.rename(paths.join(staging, name), at(name));
  } finally {
    files.removeTree(staging, { mayBeMissing: true });
  }
}

function readRecord({ files }: System, path: string): string[] {
  const status = orUndefined(() => files.linkStatus(path));
  if (status === undefined) return [];
  const lines = status.kind === "file" ? decodeUtf8(files.read(path)).split(/(?<=\n)/) : undefined;
  if (!lines?.every((line) => RECORD_FORM.test(line))) throw inTheWay(path);
  return lines;
}

function inTheWay(path: string): CommandError {
  return new CommandError(
    `The site would replace '${path}', which myst did not write, or which has been edited since.\n` +
      "Nothing was written. Move that file away, or give --html another folder.",
  );
}
