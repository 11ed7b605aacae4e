import { isAutoInstallOn } from "../home/settings.js";
import { asksForRelease } from "../selection/request.js";
import { type Selection, selectionOf, trySelect } from "../selection/select.js";
import type { Context } from "../sources/source.js";
import { Installer } from "./installer.js";

/** Selects, after installing the release if that is needed and the user has allowed it. */
export async function selectOrInstall(context: Context, requests: string[]): Promise<Selection | undefined> {
  const { home, reporter } = context;
  const selection = trySelect(home, requests);
  if (selection || !isAutoInstallOn(home) || !requests.some(asksForRelease)) return selection;
  const { name } = await new Installer(context).installRequirement({ requests });
  reporter.note(`Version ${name} of Myst is now installed`);
  return selectionOf(home, name);
}
