// The natives of Date. The methods that build on them are in stdlib/std/date.mt.

import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { MystType } from "../../runtime/types/containers.js";
import { integerToNumber } from "../../runtime/values/integers.js";
import { isInteger } from "../../runtime/values/numbers.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Instance, Integer, Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, count, instance, kind, optional, REFUSED, text } from "../parameters.js";
import {
  type ClockFields,
  DAY_COUNT,
  dayMonthsLater,
  dayNumberOf,
  fieldsOf,
  SECONDS_PER_DAY,
  weekdayOf,
} from "./calendar.js";
import { declareComparisons, invalidArgument } from "./comparisons.js";
import { readIsoDate } from "./iso8601.js";
import { formatMoment, isoDateText } from "./time-format.js";
import { parseByFormat } from "./time-parser.js";

export interface MystDate extends Instance {
  /** The days since 0001-01-01. */
  dayNumber: number;
}

const since = "0.7.0";
const FIELDS = [count("year"), count("month"), count("day")] as const;

export const isDate = (value: Value): value is MystDate => (value as MystDate | undefined)?.dayNumber !== undefined;

const date = kind("Date", (argument) => (isDate(argument) ? argument : REFUSED));

const findDateType = (runtime: Runtime): MystType => runtime.container("Std", "Date") as MystType;
export const dateTypeOf = (runtime: Runtime): MystType => runtime.state(findDateType);

function fill(blank: Instance, dayNumber: number): MystDate {
  const filled = blank as MystDate;
  filled.dayNumber = dayNumber;
  filled.valueKey = dayNumber;
  return filled;
}

export const newDate = (type: MystType, dayNumber: number): MystDate => fill(new type.Instance(), dayNumber);

const fieldsIn = ({ dayNumber }: MystDate): ClockFields => fieldsOf(dayNumber * SECONDS_PER_DAY);

function checkedDayNumber(runtime: Runtime, year: number, month: number, day: number): number {
  const dayNumber = dayNumberOf(year, month, day);
  if (dayNumber !== undefined) return dayNumber;
  throw runtime.error("ArgumentError", `Invalid date: year ${year}, month ${month}, day ${day}`);
}

function shifted(runtime: Runtime, self: MystDate, days: number): MystDate {
  const dayNumber = self.dayNumber + days;
  if (dayNumber >= 0 && dayNumber < DAY_COUNT) return newDate(self.type, dayNumber);
  throw runtime.error("RangeError", "Date out of range: years run from 1 to 9999");
}

function parseIsoDate(runtime: Runtime, source: string): number {
  const dayNumber = readIsoDate(source);
  if (dayNumber !== undefined) return dayNumber;
  throw runtime.error("ArgumentError", `Invalid date: ${quoteBriefly(source)} (expected a real one, as YYYY-MM-DD)`);
}

const dateType = nativeType("Std.Date", date, {
  since,
  doc: "A day in the years 1 to 9999. Equal Dates are the same Map key.\n\n    D2020-02-28 + 1 #=> 2020-02-29",
  debugForm: () => (self) => (isDate(self) ? isoDateText(fieldsIn(self)) : `<#${self.type.name}>`),
});

const construction = nativeType("Std.Date", instance, { since });

construction.method(
  "initialize",
  FIELDS,
  { doc: "Raises `ArgumentError` if there is no such date.\n\n    %Date{2017, 1, 31} #=> 2017-01-31" },
  (runtime, self, year, month, day) => fill(self, checkedDayNumber(runtime, year, month, day)),
);

dateType.staticMethod(
  "parse",
  [text("text")],
  {
    until: "0.8.0",
    doc: 'Reads a date by ISO 8601: `2020-02-29`, `2020-W09-6` or `2020-060`, with or without the hyphens.\n\n    Date.parse("2020-02-29").day #=> 29',
  },
  (runtime, type, source) => newDate(type as MystType, parseIsoDate(runtime, source)),
);

dateType.staticMethod(
  "parse",
  [text("text"), optional(text("format"))],
  {
    since: "0.8.0",
    doc: `Reads a date by a format, as \`Time.parse\` does, or by ISO 8601: \`2020-02-29\`, \`2020-W09-6\` or \`2020-060\`, with or without
the hyphens. Text that does not fit is an \`ArgumentError\`.

    Date.parse("2020-02-29").day #=> 29
    Date.parse("9 March 2017", "%d %B %Y") #=> 2017-03-09`,
  },
  (runtime, type, source, format) => {
    if (format === undefined) return newDate(type as MystType, parseIsoDate(runtime, source));
    const { clock } = parseByFormat(runtime, "date", source, format, runtime.host.clock);
    return newDate(type as MystType, Math.floor(clock / SECONDS_PER_DAY));
  },
);

dateType.method("year", [], { doc: "The year.\n\n    D2017-03-09.year #=> 2017" }, (_, self) => fieldsIn(self).year);

dateType.method(
  "month",
  [],
  { doc: "The month, from 1.\n\n    D2017-03-09.month #=> 3" },
  (_, self) => fieldsIn(self).month,
);

dateType.method(
  "day",
  [],
  { doc: "The day of the month.\n\n    D2017-03-09.day #=> 9" },
  (_, self) => fieldsIn(self).day,
);

dateType.method("weekday", [], { doc: "Monday is 1 and Sunday 7.\n\n    D2017-03-09.weekday #=> 4" }, (_, self) =>
  weekdayOf(self.dayNumber),
);

dateType.method(
  "to_s",
  [optional(text("format"))],
  {
    doc: 'The ISO form, or a format as for a Time at midnight.\n\n    D2017-03-09.to_s("%-d %B") #=> "9 March"',
  },
  (_, self, format) =>
    format === undefined
      ? isoDateText(fieldsIn(self))
      : toMystString(formatMoment({ clock: self.dayNumber * SECONDS_PER_DAY, nanoseconds: 0, offset: 0 }, format)),
);

dateType.method("+", [count("days")], { doc: "That many days later.\n\n    D2017-12-31 + 1 #=> 2018-01-01" }, shifted);

dateType.method(
  "-",
  [anything("other")],
  { doc: "That many days earlier or, given a Date, the days since it.\n\n    D2021-01-01 - D2020-01-01 #=> 366" },
  (runtime, self, other) => {
    if (isDate(other)) return self.dayNumber - other.dayNumber;
    if (!isInteger(other)) throw invalidArgument(runtime, "Date#-", other);
    return shifted(runtime, self, -integerToNumber(other as Integer));
  },
);

dateType.method(
  "add_days",
  [count("days")],
  { since: "0.8.0", doc: "The same as `+`.\n\n    D2024-02-28.add_days(2) #=> 2024-03-01" },
  shifted,
);

dateType.method(
  "add_months",
  [count("months")],
  {
    since: "0.8.0",
    doc: "The same day that many months later, or that month's last day.\n\n    D2024-01-31.add_months(1) #=> 2024-02-29",
  },
  (runtime, self, months) =>
    shifted(runtime, self, (dayMonthsLater(self.dayNumber, months) ?? Number.NaN) - self.dayNumber),
);

declareComparisons(dateType, {
  compare: (_, self, other) => (isDate(other) ? self.dayNumber - other.dayNumber : undefined),
  basis: "by day",
  examples: ["D2017-01-01", "D2017-01-02"],
});

const helpers = intrinsics();

helpers.method("__date", FIELDS, { since, doc: "A Date literal." }, (runtime, _, year, month, day) =>
  newDate(dateTypeOf(runtime), checkedDayNumber(runtime, year, month, day)),
);

export const dateNatives = [dateType, construction, helpers];
