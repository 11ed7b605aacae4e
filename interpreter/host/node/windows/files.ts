// Adapts Node's files to Windows: its forbidden names, its locks, and the errors that it gives other codes.
import { realpathSync } from "node:fs";
import { codeOf, orUndefined, systemError } from "../../errors.js";
import { exists, type Files, isFolder } from "../../files.js";
import { atomicWriter } from "../atomic-write.js";
import { openFiles } from "../open-files.js";
import { pause } from "../transfer.js";
import { refusal } from "./errors.js";
import { WINDOWS_PATHS } from "./paths.js";
import { hasProgramExtension } from "./programs.js";

const { basename, driveOf, faultOfName, resolve, withSlashes } = WINDOWS_PATHS;

const NULL_DEVICE = "\\\\.\\NUL";

/** A virus scanner or the search index holds a new file for a moment. These waits add up to two seconds. */
const RETRY_MILLISECONDS = [1, 4, 15, 30, 50, 100, 200, 400, 600, 600];
const IN_USE = ["EPERM", "EBUSY", "EACCES"];

/** Windows would report a name that is too long as missing, and Node would take `NUL` for a file's name. */
function reachable(path: string): string {
  if (/(?:^|[\\/])[^\\/]{256}/.test(path)) throw systemError("ENAMETOOLONG", "File name too long");
  return /^nul$/i.test(path) || path === "/dev/null" ? NULL_DEVICE : path;
}

/** Returns the names in a path. One that starts with `\\.\`, as a named pipe's does, has its own rules, and so none. */
function namesIn(path: string): string[] {
  const slashed = withSlashes(path);
  return slashed.startsWith("//./") ? [] : (slashed.slice(driveOf(slashed).length).match(/[^/]+/g) ?? []);
}

function checkNames(names: readonly string[]): void {
  const fault = names.map(faultOfName).find((found) => found !== undefined);
  if (fault !== undefined) throw refusal(fault);
}

/** Returns the path for a file that may have to be created. */
function creatable(path: string): string {
  const target = reachable(path);
  checkNames(namesIn(target).slice(-1));
  return target;
}

/**
 * An open file keeps its name, and so its folder, even once it is deleted. So the files that the program has left open
 * at or under a path give their descriptors back. Returns whether any did.
 */
function parkFilesAt(path: string): boolean {
  const key = (each: string): string => `${resolve(each).toUpperCase()}/`;
  const within = key(path);
  return [...openFiles].filter((file) => key(file.path).startsWith(within) && file.park()).length > 0;
}

/** `wait` takes milliseconds. */
export function windowsFiles(files: Files, wait: (milliseconds: number) => void = pause): Files {
  function retrying(work: () => void, codes: readonly string[] = IN_USE): void {
    for (const milliseconds of RETRY_MILLISECONDS) {
      try {
        work();
        return;
      } catch (error) {
        if (!codes.includes(codeOf(error) ?? "")) throw error;
        wait(milliseconds);
      }
    }
    work();
  }

  /** The name may still be held by a file that the program deleted and did not close. */
  function creating<T>(path: string, create: (path: string) => T): T {
    const target = creatable(path);
    try {
      return create(target);
    } catch (error) {
      if (codeOf(error) !== "EPERM" || !parkFilesAt(target)) throw error;
      return create(target);
    }
  }

  const kindAt = (path: string): string | undefined => orUndefined(() => files.linkStatus(path))?.kind;

  function open(path: string, mode: string, permissions?: number): ReturnType<Files["open"]> {
    // Windows lets a folder be opened for writing in some modes.
    if (mode !== "r" && isFolder(files, path)) throw systemError("EISDIR", "Is a directory");
    if (mode.startsWith("r")) return files.open(reachable(path), mode);
    return creating(path, (target) => files.open(target, mode, permissions));
  }

  /** Windows would put a folder in a file's place, and never puts anything in a folder's. */
  function makeRoom(from: string, to: string): void {
    const [source, target] = [files.linkStatus(from), orUndefined(() => files.linkStatus(to))];
    if (target === undefined || target.identity === source.identity) return;
    if (source.kind === "folder" && target.kind !== "folder") throw systemError("ENOTDIR", "Not a directory");
    if (source.kind !== "folder" && target.kind === "folder") throw systemError("EISDIR", "Is a directory");
    parkFilesAt(to);
    if (target.kind === "folder") files.removeEmptyFolder(to);
  }

  function rename(from: string, to: string): void {
    checkNames(namesIn(to).slice(-1));
    const wasFolder = kindAt(to) === "folder";
    makeRoom(from, to);
    try {
      retrying(() => files.rename(from, to));
    } catch (error) {
      if (wasFolder) orUndefined(() => files.createFolder(to));
      throw error;
    }
  }

  const writeAtomically = atomicWriter(rename);

  function createLink(target: string, link: string): void {
    const problem = refusal(
      "Windows makes links only in Developer Mode, or for an administrator. Copy the file instead",
    );
    try {
      files.createLink(target, creatable(link));
    } catch (error) {
      throw codeOf(error) === "EPERM" ? problem : error;
    }
    if (kindAt(link) === undefined) throw problem;
  }

  function realPath(path: string): string {
    try {
      return resolve(files.realPath(path));
    } catch (error) {
      if (!exists(files, path)) throw error;
      // Some drives, such as RAM disks, cannot tell a file's final name. Node can also follow each link itself.
      return resolve(realpathSync(path));
    }
  }

  return {
    ...files,
    open,
    openToReplace: (path) => creating(path, files.openToReplace),
    writeAtomically: (path, pieces, options) => writeAtomically(creatable(path), pieces, options),
    read: (path) => files.read(reachable(path)),
    status: (path) => files.status(reachable(path)),
    checkAccess(path, access) {
      files.checkAccess(path, access);
      const isRefused = access === "execute" && !hasProgramExtension(basename(path)) && !isFolder(files, path);
      if (isRefused) throw systemError("EACCES", "Permission denied");
    },
    realPath,

    createFolder(path, permissions) {
      if (isFolder(files, path)) return undefined;
      checkNames(namesIn(path));
      const created = files.createFolder(path, permissions);
      return created && withSlashes(created);
    },
    createLink,
    copy: (from, to) => creating(to, (target) => files.copy(reachable(from), target)),
    rename,
    removeFile(path) {
      if (kindAt(path) === "folder") throw systemError("EISDIR", "Is a directory");
      retrying(() => files.removeFile(path));
    },
    removeEmptyFolder(path) {
      if (kindAt(path) === "file") throw systemError("ENOTDIR", "Not a directory");
      parkFilesAt(path);
      retrying(() => files.removeEmptyFolder(path));
    },
    removeTree(path, options) {
      parkFilesAt(path);
      // A deleted file stays in its folder until the last program has closed it.
      retrying(() => files.removeTree(path, options), [...IN_USE, "ENOTEMPTY"]);
    },

    workingFolder: () => resolve(files.workingFolder()),
    homeFolder: () => withSlashes(files.homeFolder()),
    temporaryFolder: () => withSlashes(files.temporaryFolder()),
  };
}
