import { posix } from "node:path";
import type { Paths } from "../files.js";
import { workingFolder } from "./native-path.js";

const { basename, dirname, isAbsolute, join, relative, resolve } = posix;

/** Node's own `resolve` would garble a working folder whose name is not UTF-8. */
const absolute = (...parts: string[]): string =>
  parts.some(isAbsolute) ? resolve(...parts) : resolve(workingFolder(), ...parts);

export const UNIX_PATHS: Paths = {
  style: "unix",
  listSeparator: ":",
  withSlashes: (path) => path,
  driveOf: () => "",
  faultOfName: () => undefined,
  basename,
  dirname,
  isAbsolute,
  join,
  relative: (from, to) => relative(absolute(from), absolute(to)),
  resolve: absolute,
};
