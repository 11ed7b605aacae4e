import posix from "path-browserify";
import type { Paths } from "../../interpreter/host/files.js";
import { WORKING_FOLDER } from "../common/program.js";

const resolve = (...parts: string[]): string => posix.resolve(WORKING_FOLDER, ...parts);

export const PATHS: Paths = {
  style: "unix",
  listSeparator: ":",
  withSlashes: (path) => path,
  driveOf: () => "",
  faultOfName: () => undefined,
  basename: (path) => posix.basename(path),
  dirname: posix.dirname,
  isAbsolute: posix.isAbsolute,
  join: posix.join,
  relative: (from, to) => posix.relative(resolve(from), resolve(to)),
  resolve,
};
