import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import type { Files } from "../files.js";
import { decodeUtf8, encodeUtf8, hasStrays } from "../utf8.js";
import { kindOf, NodeFile, statusFrom } from "./descriptors.js";

const ACCESS_MODES = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

/** A name need not be UTF-8, and then Node reaches it only by its bytes. */
const native = (path: string): string | Buffer => (hasStrays(path) ? Buffer.from(encodeUtf8(path)) : path);

const loadOs = (): typeof import("node:os") => process.getBuiltinModule("node:os");

export const NODE_FILES: Files = {
  open: (path, mode, permissions) => new NodeFile(openSync(native(path), mode, permissions)),
  inherit: (descriptor) => new NodeFile(descriptor),
  read: (path) => readFileSync(native(path)),
  status: (path) => statusFrom(statSync(native(path))),
  linkStatus: (path) => statusFrom(lstatSync(native(path))),
  modifiedAt: (path) => statSync(native(path), { bigint: true }).mtimeNs,
  checkAccess: (path, access) => accessSync(native(path), ACCESS_MODES[access]),
  list(folder) {
    const entries = readdirSync(native(folder), { withFileTypes: true, encoding: "buffer" });
    return entries.map((entry) => ({ name: decodeUtf8(entry.name), kind: kindOf(entry) }));
  },
  realPath: (path) => decodeUtf8(realpathSync.native(native(path), "buffer")),

  createFolder: (path, permissions) => mkdirSync(native(path), { recursive: true, mode: permissions }),
  createUniqueFolder: (prefix) => mkdtempSync(prefix),
  createLink: (target, link) => symlinkSync(native(target), native(link)),
  copy: (from, to) => copyFileSync(native(from), native(to)),
  rename: (from, to) => renameSync(native(from), native(to)),
  setPermissions: (path, permissions) => chmodSync(native(path), permissions),
  touch(path) {
    const now = new Date();
    utimesSync(native(path), now, now);
  },
  removeFile: (path) => unlinkSync(native(path)),
  removeEmptyFolder: (path) => rmdirSync(native(path)),
  removeTree: (path, options) => rmSync(native(path), { recursive: true, force: options?.mayBeMissing === true }),

  workingFolder: () => process.cwd(),
  homeFolder: () => loadOs().homedir(),
  temporaryFolder: () => loadOs().tmpdir(),
};
