// The named zones that JavaScript itself knows.
import type { Zone } from "./zone-rule.js";

/** Intl takes more short names than these, and reads them as few would expect: its BST is in Bangladesh. */
const SHORT_NAMES = ["CET", "EET", "EST", "GMT", "HST", "MET", "MST", "PRC", "ROC", "ROK", "UCT", "UTC", "WET"];

export function zoneInIntl(name: string): Zone | undefined {
  if (name.length === 3 && !SHORT_NAMES.includes(name.toUpperCase())) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return (unixSeconds) => {
    const parts = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(unixSeconds * 1000));
    if (!parts) return 0;
    const [, sign, hours, minutes, seconds = "0"] = parts;
    return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
}
