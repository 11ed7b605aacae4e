import { unlinkSync } from "node:fs";
import { join } from "node:path";
import { replaceFile } from "../home/files.js";
import { readSetting } from "../home/settings.js";
import { PIN_FILE } from "../selection/pin-file.js";
import { asksForRelease, canSelectVersion } from "../selection/request.js";
import { readRequirement } from "../selection/requirement.js";
import { noMatchFailure, trySelect } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { isLink, isPresent, workingFolder } from "../support/disk.js";
import { Failure, lostFolderFailure, toFailure } from "../support/failure.js";
import { Installer } from "./installer.js";

function pinFileHere(): string {
  const folder = workingFolder();
  if (folder) return join(folder, PIN_FILE);
  throw lostFolderFailure();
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

/** Pins the working folder, and returns the file. */
export async function writePin(context: Context, request: string): Promise<string> {
  const file = pinFileHere();
  const unmet = trySelect(context.home, [request]) ? undefined : noMatchFailure({ requests: [request] });
  // Whether there is a system Myst is a matter of each machine that uses the pin.
  if (unmet && request !== "system" && !(await isInstallable(context, request))) {
    throw new Failure(unmet.message, "`mtenv versions` and `mtenv available` list what can be pinned.", unmet.exitCode);
  }
  requirePinBehindLink(file);
  try {
    replaceFile(file, `${request}\n`);
  } catch (error) {
    throw new Failure(toFailure(error).message, "Pin a folder that you can write to, or set MTENV_VERSION.");
  }
  if (unmet) context.reporter.warn(`${unmet.message} ${unmet.hint}`);
  return file;
}

/** Returns the file, if there was one. */
export function removePin(): string | undefined {
  const file = pinFileHere();
  if (!isPresent(file)) return undefined;
  unlinkSync(file);
  return file;
}
