import { readFileSync, unlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { replaceFile } from "../home/files.js";
import { readSetting } from "../home/settings.js";
import { folderHere } from "../projects/project.js";
import { PIN_FILE, TOOL_VERSIONS_FILE } from "../selection/pin-file.js";
import { asksForRelease, canSelectVersion, releaseNameOf } from "../selection/request.js";
import { nearestPin, readRequirement, toolVersionsPin } from "../selection/requirement.js";
import { noMatchFailure, trySelect } from "../selection/select.js";
import { withMystRequest, withoutMystRequest } from "../selection/tool-versions.js";
import type { Context } from "../sources/source.js";
import { isLink, isPresent } from "../support/disk.js";
import { Failure, toFailure, unlessFailing } from "../support/failure.js";
import type { Reporter } from "../support/reporter.js";
import { Installer } from "./installer.js";

/** The folder's .tool-versions, if that is where its pin is. */
function sharedPinFile(folder: string): string | undefined {
  return unlessFailing(() => (readRequirement(join(folder, PIN_FILE)) ? undefined : toolVersionsPin(folder)?.origin));
}

/** Other tools go on reading .tool-versions, so they may now run another Myst. */
function warnOfHiddenPin(reporter: Reporter, folder: string): void {
  const hidden = unlessFailing(() => toolVersionsPin(folder) ?? nearestPin(dirname(folder)));
  if (!hidden || basename(hidden.origin) !== TOOL_VERSIONS_FILE) return;
  reporter.warn(`${hidden.origin} pins Myst too. ${PIN_FILE} overrides it here, but only for mtenv.`);
}

function changePinFile(file: string, content: string | Buffer): void {
  try {
    replaceFile(file, content);
  } catch (error) {
    throw new Failure(toFailure(error).message, "Pin a folder that you can write to, or set MTENV_VERSION.");
  }
}

/** Whether `mtenv install` could meet the request. A mirror gets the benefit of the doubt, to spare the network. */
async function isInstallable(context: Context, request: string): Promise<boolean> {
  if (!asksForRelease(request)) return false;
  if (readSetting(context.home, "mirror")) return true;
  return (await new Installer(context).findRelease(request)) !== undefined;
}

/** A link comes with a cloned repository too, and could lead to any of the user's files. */
function requirePinBehindLink(file: string): void {
  if (!isLink(file) || (readRequirement(file)?.requests.every(canSelectVersion) ?? true)) return;
  throw new Failure(`${file} is a link to a file that holds no version.`, "Remove it with: mtenv local --unset");
}

/** The one version that a request selects: the installed one, or else the release that `mtenv install` would get. */
export async function exactRequest(context: Context, request: string): Promise<string> {
  const name =
    trySelect(context.home, [request])?.version ??
    (asksForRelease(request) ? (await new Installer(context).findRelease(request))?.name : undefined);
  if (name !== undefined) return releaseNameOf(name) === name ? name.slice(1) : name;
  const { message, exitCode } = noMatchFailure({ requests: [request] });
  throw new Failure(message, "`mtenv versions` and `mtenv available` list what can be pinned.", exitCode);
}

/** Pins the working folder, in the file that has its pin already, and returns that file. */
export async function writePin(context: Context, request: string): Promise<string> {
  const folder = folderHere();
  const unmet = trySelect(context.home, [request]) ? undefined : noMatchFailure({ requests: [request] });
  // Whether there is a system Myst is a matter of each machine that uses the pin.
  if (unmet && request !== "system" && !(await isInstallable(context, request))) {
    throw new Failure(unmet.message, "`mtenv versions` and `mtenv available` list what can be pinned.", unmet.exitCode);
  }
  // In .tool-versions, a space would split a range into two requests.
  const shared = request.includes(" ") ? undefined : sharedPinFile(folder);
  const file = shared ?? join(folder, PIN_FILE);
  if (shared) {
    changePinFile(file, withMystRequest(readFileSync(file), request));
  } else {
    requirePinBehindLink(file);
    changePinFile(file, `${request}\n`);
    warnOfHiddenPin(context.reporter, folder);
  }
  if (unmet) context.reporter.warn(`${unmet.message} ${unmet.hint}`);
  return file;
}

/** Removes the working folder's pin, and returns the file that had it. */
export function removePin(reporter: Reporter): string | undefined {
  const folder = folderHere();
  const file = join(folder, PIN_FILE);
  const shared = sharedPinFile(folder);
  if (shared) {
    changePinFile(shared, withoutMystRequest(readFileSync(shared)));
    return shared;
  }
  if (!isPresent(file)) return undefined;
  unlinkSync(file);
  const uncovered = sharedPinFile(folder);
  if (uncovered) reporter.warn(`${uncovered} still pins this folder.`);
  return file;
}
