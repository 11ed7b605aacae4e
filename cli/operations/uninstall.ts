import { isRemovable } from "../home/erase.js";
import type { Home } from "../home/layout.js";
import { isName } from "../home/names.js";
import { clearDefault, removeVersion, versionFolder } from "../home/versions.js";
import { releaseNameOf } from "../selection/request.js";
import {
  type ConfiguredRequirement,
  defaultRequirement,
  nearestPin,
  variableRequirement,
} from "../selection/requirement.js";
import { trySelect } from "../selection/select.js";
import { isPresent } from "../support/disk.js";
import { Failure, unlessFailing } from "../support/failure.js";
import { excerpt } from "../support/text.js";

/** A name or an exact version, never a range: nothing is deleted on a guess. */
function exactName(home: Home, request: string): string | undefined {
  return [request, releaseNameOf(request)].find(
    (name) => name !== undefined && isName(name) && isRemovable(home, name),
  );
}

function notInstalled(home: Home, request: string): Failure {
  if (isName(request) && isPresent(versionFolder(home, request))) {
    return new Failure(
      `${request} is not installed: ${versionFolder(home, request)} has no executable bin/myst.`,
      "mtenv did not make it, so look inside and delete it yourself.",
    );
  }
  return new Failure(
    `Myst ${excerpt(request)} is not installed.`,
    "Give a whole name, as `mtenv versions` lists them.",
  );
}

export interface Removal {
  name: string;
  wasDefault: boolean;
  /** The variable and the pin, of those that selected it here. */
  selectedBy: ConfiguredRequirement[];
}

export function uninstall(home: Home, request: string): Removal {
  const name = exactName(home, request);
  if (name === undefined) throw notInstalled(home, request);
  const wasDefault = exactName(home, defaultRequirement(home)?.requests[0] ?? "") === name;
  const selectedBy = [variableRequirement(), unlessFailing(nearestPin)]
    .filter((requirement) => requirement !== undefined)
    .filter(({ requests }) => trySelect(home, requests)?.version === name);
  removeVersion(home, name);
  if (wasDefault) clearDefault(home);
  return { name, wasDefault, selectedBy };
}
