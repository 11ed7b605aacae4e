import type { NativeGroup } from "../declaration.js";
import { csvNatives } from "./csv/index.js";
import { dateNatives } from "./date.js";
import { decimalNatives } from "./decimal.js";
import { formatNatives } from "./format.js";
import { jsonNatives } from "./json.js";
import { regexNatives } from "./regex.js";
import { stringSearchNatives } from "./string-search.js";
import { timeNatives } from "./time.js";
import { timeInstantNatives } from "./time-instants.js";
import { timeZoneNatives } from "./time-zones.js";

export const dataNatives: readonly NativeGroup<unknown>[] = [
  ...timeNatives,
  ...timeZoneNatives,
  ...timeInstantNatives,
  ...dateNatives,
  ...decimalNatives,
  ...regexNatives,
  ...stringSearchNatives,
  ...formatNatives,
  ...jsonNatives,
  ...csvNatives,
];
