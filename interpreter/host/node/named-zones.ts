// Finds a zone by its IANA name. The system's file comes first, so that a name means what it means in TZ.
import { join } from "node:path";
import { zoneInIntl } from "../intl-zones.js";
import type { Zone } from "../zone-rule.js";
import { zoneFolder, zoneInFile } from "./local-zone.js";

const NAME = /^[A-Za-z][\w+-]*(?:\/[\w+-]+)*$/;

/** The folder also holds what is no zone's name, such as `localtime` and `right/`. All of that is in lower case. */
const FILE_NAME = /^[A-Z]/;

export function zoneNamed(name: string): Zone | undefined {
  if (!NAME.test(name)) return undefined;
  const folder = zoneFolder();
  return (
    (folder !== undefined && FILE_NAME.test(name) ? zoneInFile(join(folder, name)) : undefined) ?? zoneInIntl(name)
  );
}
