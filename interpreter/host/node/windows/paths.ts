// The text of Windows paths. They are read with either separator, and always written with `/`.
import { win32 } from "node:path";
import type { Paths } from "../../files.js";

const DRIVE = /^(?:[A-Za-z]:|\/\/[^/]+\/+[^/]+)/;

/** Windows takes these for devices in every folder, and with any extension. */
const DEVICE_NAME = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9\xb9\xb2\xb3])(?= *(?:\.|$))/i;

/** Also drops the `\\?\` of a long path, which Node adds again where it is needed. */
function withSlashes(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/(?=[a-z]:)/i, "")
    .replace(/^\/\/\?\/UNC\//i, "//");
}

/** The drive's letter is in upper case, so that a file has one name however a shell or an editor spelled that. */
const standard = (path: string): string => withSlashes(path).replace(/^[a-z]:/, (drive) => drive.toUpperCase());

/** Node would create most of these, as files that Explorer and other programs can neither open nor delete. */
function faultOfName(name: string): string | undefined {
  const character = [...name].find((each) => each < " " || '<>:"|?*'.includes(each));
  if (character !== undefined) {
    return `Windows does not allow ${character < " " ? "a control character" : `\`${character}\``} in a name`;
  }
  const device = DEVICE_NAME.exec(name)?.[0];
  if (device !== undefined) return `Windows keeps the name ${device.toUpperCase()} for a device`;
  const endsBadly = /[. ]$/.test(name) && name !== "." && name !== "..";
  return endsBadly ? "Windows does not allow a name to end in a dot or a space" : undefined;
}

export const WINDOWS_PATHS: Paths = {
  style: "windows",
  listSeparator: ";",
  withSlashes,
  driveOf: (path) => DRIVE.exec(path)?.[0] ?? "",
  faultOfName,
  basename: (path) => win32.basename(path),
  dirname: (path) => win32.dirname(withSlashes(path)),
  isAbsolute: (path) => win32.isAbsolute(path),
  join: (...parts) => withSlashes(win32.join(...parts.map(withSlashes))),
  relative: (from, to) => standard(win32.relative(withSlashes(from), withSlashes(to))),
  resolve: (...parts) => standard(win32.resolve(...parts.map(withSlashes))),
};
