import { kindOf } from "../home/build.js";
import { type Difference, differencesOf } from "../home/differences.js";
import type { Home } from "../home/layout.js";
import { isName } from "../home/names.js";
import { isInstalled, versionEntries, versionFolder } from "../home/versions.js";
import { bestMatch } from "../selection/request.js";
import { noMatchFailure } from "../selection/select.js";

export interface VerifyResult {
  version: string;
  status: "ok" | "differs" | "repaired" | "linked" | "no-manifest";
  differences: Difference[];
}

/** The versions to check: all, or the one asked for. One that has lost its bin/myst is among them. */
export function namesToVerify(home: Home, request: string | undefined): string[] {
  const names = versionEntries(home).filter(
    (name) => isInstalled(home, name) || (isName(name) && kindOf(versionFolder(home, name)) === "managed"),
  );
  if (request === undefined) return names;
  const name = bestMatch(request, names);
  if (!name) throw noMatchFailure({ requests: [request] });
  return [name];
}

export function verify(home: Home, version: string): VerifyResult {
  const folder = versionFolder(home, version);
  const kind = kindOf(folder);
  if (kind !== "managed") return { version, status: kind, differences: [] };
  const differences = differencesOf(folder);
  return { version, status: differences.length === 0 ? "ok" : "differs", differences };
}
