import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import { codeOf, orUndefined } from "../errors.js";
import type { Files } from "../files.js";
import { withFile } from "../files.js";
import { decodeUtf8 } from "../utf8.js";
import { atomicWriter } from "./atomic-write.js";
import { kindOf, pathStatus } from "./descriptors.js";
import { nativePath, realPath, workingFolder } from "./native-path.js";
import { NamedFile, NodeFile, ReplacedFile } from "./node-file.js";
import { withDescriptors } from "./open-files.js";
import { copy } from "./overwrite.js";
import { NODE_PROCESSES } from "./processes.js";
import { flushWriters } from "./writer.js";

const ACCESS_MODES = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

const loadOs = (): typeof import("node:os") => process.getBuiltinModule("node:os");

const rename = (from: string, to: string): void => renameSync(nativePath(from), nativePath(to));

function touch(path: string): void {
  const now = new Date();
  try {
    utimesSync(nativePath(path), now, now);
  } catch (error) {
    if (codeOf(error) !== "EPERM") throw error;
    // Only a file's owner may name a time. Whoever may write to it may ask for "now", which Node has no way to say.
    const environment = new Map([["PATH", "/usr/bin:/bin"]]);
    if (orUndefined(() => NODE_PROCESSES.run("touch", ["-c", "--", path], { environment }))?.status !== 0) throw error;
  }
}

export const NODE_FILES: Files = {
  open: (path, mode, permissions) => new NamedFile(path, mode, permissions),
  openToReplace: (path) => new ReplacedFile(path),
  writeAtomically: atomicWriter(rename),
  flushWriters,
  inherit: (descriptor) => new NodeFile(descriptor),
  read: (path) => withFile(new NamedFile(path, "r", undefined), (file) => file.readAll()),
  status: (path) => pathStatus(path),
  linkStatus: (path) => pathStatus(path, lstatSync),
  modifiedAt: (path) => statSync(nativePath(path), { bigint: true }).mtimeNs,
  checkAccess: (path, access) => accessSync(nativePath(path), ACCESS_MODES[access]),
  list(folder) {
    const entries = withDescriptors(() => readdirSync(nativePath(folder), { withFileTypes: true, encoding: "buffer" }));
    return entries.map((entry) => ({ name: decodeUtf8(entry.name), kind: kindOf(entry) }));
  },
  realPath,

  createFolder: (path, permissions) => mkdirSync(nativePath(path), { recursive: true, mode: permissions }),
  createUniqueFolder: (prefix) => decodeUtf8(mkdtempSync(nativePath(prefix) as string, "buffer")),
  createLink: (target, link) => symlinkSync(nativePath(target), nativePath(link)),
  copy,
  rename,
  setPermissions: (path, permissions) => chmodSync(nativePath(path), permissions),
  touch,
  removeFile: (path) => unlinkSync(nativePath(path)),
  removeEmptyFolder: (path) => rmdirSync(nativePath(path)),
  removeTree: (path, options) =>
    withDescriptors(() => rmSync(nativePath(path), { recursive: true, force: options?.mayBeMissing === true })),

  workingFolder,
  homeFolder: () => loadOs().homedir(),
  temporaryFolder: () => loadOs().tmpdir(),
};
