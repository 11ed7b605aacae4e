// Finds the local zone as the C library does. Node's own search knows only names, and takes any other TZ for UTC.
import { resolve } from "node:path";
import { orUndefined } from "../errors.js";
import { isFolder, statusIfAny } from "../files.js";
import { zoneInIntl } from "../intl-zones.js";
import { readZoneFile } from "../zone-file.js";
import { readZoneRule, type Zone } from "../zone-rule.js";
import { NODE_FILES } from "./files.js";
import { OS } from "./operating-system.js";

/** Real zone files have a few kilobytes. */
const MAX_FILE_SIZE = 1_000_000;

const utc: Zone = () => 0;
const nodeZone: Zone = (unixSeconds) => -new Date(unixSeconds * 1000).getTimezoneOffset() * 60;

/** Windows has no zone files. */
export const zoneFolder = (): string | undefined => process.env.TZDIR || OS.zoneFiles?.folder;

export function zoneInFile(path: string): Zone | undefined {
  const status = statusIfAny(NODE_FILES, path);
  // Reading a pipe or a device might never end.
  if (status?.kind !== "file" || status.size > MAX_FILE_SIZE) return undefined;
  return orUndefined(() => readZoneFile(NODE_FILES.read(path)));
}

function findZone(setting: string | undefined): Zone {
  if (setting === undefined) return (OS.zoneFiles && zoneInFile(OS.zoneFiles.local)) ?? nodeZone;
  const name = setting.replace(/^:/, "");
  const folder = zoneFolder();
  if (folder === undefined) return readZoneRule(name) ?? zoneInIntl(name) ?? utc;
  const zone = zoneInFile(resolve(folder, name)) ?? readZoneRule(name);
  if (zone) return zone;
  // Node has its own copy of the named zones, for a system that lacks some or all of their files.
  const mayBeMissing = /^\w+\//.test(name) || (name !== "" && !isFolder(NODE_FILES, folder));
  return mayBeMissing ? nodeZone : utc;
}

let current: { readonly setting: string | undefined; readonly zone: Zone } | undefined;

/** A program that embeds Myst may change TZ at any time, so it is looked at on each call. */
export function localZoneOffsetAt(unixSeconds: number): number {
  const setting = process.env.TZ;
  if (current === undefined || current.setting !== setting) current = { setting, zone: findZone(setting) };
  return current.zone(unixSeconds);
}
