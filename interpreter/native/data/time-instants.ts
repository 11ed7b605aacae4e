// Time as an instant in a zone: seconds since 1970, named zones, the calendar's arithmetic and parsing by a format.

import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { toFloat } from "../../runtime/values/numbers.js";
import { textOf } from "../../runtime/values/strings.js";
import { intrinsics, nativeType } from "../declaration.js";
import { count, double, named, optional, text } from "../parameters.js";
import { dayMonthsLater, SECONDS_PER_DAY, UNIX_EPOCH, weekdayOf } from "./calendar.js";
import {
  instantOf,
  momentOf,
  NANOSECONDS_PER_SECOND,
  newTime,
  offsetOf,
  secondsLater,
  type Time,
  time,
  trueMomentOf,
} from "./time.js";
import { exactDigits, isoTimeText } from "./time-format.js";
import { parseByFormat, parseIsoTime } from "./time-parser.js";
import { timeAtClock, timeAtInstant, type Whereabouts, zoneOf } from "./zones.js";

const since = "0.8.0";

function unixSecondsOf(runtime: Runtime, self: Time): number {
  const { clock, offset } = trueMomentOf(runtime, self);
  return clock - offset - UNIX_EPOCH;
}

/** Goes by the digits that the Float prints with, so that 1700000000.123 does not gain noise in its nanoseconds. */
function printedFraction(seconds: number): number {
  const digits = /\.(\d{1,9})$/.exec(`${seconds}`)?.[1].length ?? 9;
  return Number((seconds - Math.floor(seconds)).toFixed(digits));
}

function timeAfter(runtime: Runtime, self: Time, seconds: number): Time {
  const { nanoseconds } = momentOf(runtime, self);
  return timeAtInstant(runtime, self.type, self, ...secondsLater(instantOf(runtime, self), nanoseconds, seconds));
}

function movedTo(runtime: Runtime, self: Time, where: Whereabouts): Time {
  const { nanoseconds } = momentOf(runtime, self);
  return timeAtInstant(runtime, self.type, where, instantOf(runtime, self), nanoseconds);
}

function onOtherDay(runtime: Runtime, self: Time, change: (dayNumber: number) => number | undefined): Time {
  const { clock, nanoseconds } = momentOf(runtime, self);
  const dayNumber = change(Math.floor(clock / SECONDS_PER_DAY)) ?? Number.NaN;
  return timeAtClock(runtime, self.type, self, dayNumber * SECONDS_PER_DAY + (clock % SECONDS_PER_DAY), nanoseconds);
}

/** Returns a Time's text in JSON. A program's own `iso8601` decides that, and the built-in one gains the fraction. */
export function timeAsData(runtime: Runtime, self: Time): string {
  const written = textOf(runtime.stringifier.stringOf(runtime.send(self, "iso8601")));
  if (!runtime.level.timesAsInstants || !self.i_nanoseconds) return written;
  const moment = trueMomentOf(runtime, self);
  return written === isoTimeText(moment, 0) ? isoTimeText(moment, exactDigits(moment)) : written;
}

const instants = nativeType("Time", time, { since });

instants.staticMethod(
  "at",
  [double("seconds")],
  {
    doc: "The Time in UTC that many seconds after the start of 1970.\n\n    Time.at(1_700_000_000.25) #=> DT2023-11-14T22:13:20.250Z",
  },
  (runtime, type, seconds) => {
    const later = secondsLater(UNIX_EPOCH + Math.floor(seconds), 0, printedFraction(seconds));
    return timeAtInstant(runtime, type as MystType, { offset: 0 }, ...later);
  },
);

instants.staticMethod(
  "parse",
  [text("text"), optional(text("format")), named(text("zone"))],
  {
    doc: `Reads a time by the directives of \`to_s\` or, without a format, by ISO 8601 or RFC 3339. Text that does not fit is an
\`ArgumentError\`. With \`zone:\` the result is in that zone, and so is a text that has no offset. Without, such a text is local.

A format may leave parts out. Those larger than all it has are today's, and the others are their first.

    Time.parse("2021-03-14 09:26:53.25Z") #=> DT2021-03-14T09:26:53.250Z
    Time.parse("10/Oct/2023:13:55:36 -0700", "%d/%b/%Y:%T %z") #=> DT2023-10-10T13:55:36-07:00
    Time.parse("1.7.2024 12:00", "%d.%m.%Y %R", zone: "Europe/Berlin") #=> DT2024-07-01T12:00:00+02:00`,
  },
  (runtime, self, source, format, zoneName) => {
    const type = self as MystType;
    const zone = zoneOf(runtime, { zoneName });
    const { clock, nanoseconds, offset } =
      format === undefined ? parseIsoTime(runtime, source) : parseByFormat(runtime, "time", source, format, zone);
    if (zoneName === undefined) return newTime(type, clock, nanoseconds, offset);
    if (offset === undefined) return timeAtClock(runtime, type, { zoneName }, clock, nanoseconds);
    return timeAtInstant(runtime, type, { zoneName }, clock - offset, nanoseconds);
  },
);

instants.method(
  "to_i",
  [],
  { doc: "The whole seconds since the start of 1970 in UTC.\n\n    DT1970-01-01T02:00:00+01:00.to_i #=> 3600" },
  unixSecondsOf,
);

instants.method(
  "to_f",
  [],
  { doc: "The seconds since the start of 1970 in UTC, as a Float.\n\n    DT1970-01-01T00:01:00.5Z.to_f #=> 60.5" },
  (runtime, self) =>
    toFloat(unixSecondsOf(runtime, self) + momentOf(runtime, self).nanoseconds / NANOSECONDS_PER_SECOND),
);

instants.method(
  "offset",
  [],
  { doc: "How many seconds its clock is ahead of UTC.\n\n    DT2021-03-14T09:00:00-05:00.offset #=> -18000" },
  (runtime, self) => trueMomentOf(runtime, self).offset,
);

instants.method(
  "zone",
  [],
  {
    doc: `The name of its zone, as that was given. Without one it is \`"UTC"\` for a Time in UTC, and otherwise \`nil\`.

    Time.at(0).in_zone("Asia/Kolkata").zone #=> "Asia/Kolkata"
    Time.now.zone #=> nil`,
  },
  (_, self) => self.zoneName ?? (self.offset === 0 ? "UTC" : undefined),
);

instants.method(
  "weekday",
  [],
  { doc: "The day that its clock shows: Monday is 1 and Sunday 7.\n\n    DT2021-03-14T23:00:00-05:00.weekday #=> 7" },
  (runtime, self) => weekdayOf(Math.floor(momentOf(runtime, self).clock / SECONDS_PER_DAY)),
);

instants.method(
  "iso8601",
  [optional(count("digits"))],
  {
    doc: `The time with its offset, or with the local one if it has none. The fraction of a second is cut to \`digits\`, from 0 (the
default) to 9.

    DT2021-03-14T09:26:53.25Z.iso8601(3) #=> "2021-03-14T09:26:53.250Z"`,
  },
  (runtime, self, digits = 0) => {
    if (digits >= 0 && digits <= 9) return isoTimeText(trueMomentOf(runtime, self), digits);
    throw runtime.error("ArgumentError", `Invalid digits: ${digits} (expected 0 to 9)`);
  },
);

instants.method(
  "in_zone",
  [text("name")],
  {
    doc: `The same instant in a zone: an IANA name, or an offset such as \`"+02:00"\`. An unknown one is an \`ArgumentError\`.

    DT2024-07-01T12:00:00Z.in_zone("Asia/Tokyo") #=> DT2024-07-01T21:00:00+09:00`,
  },
  (runtime, self, zoneName) => movedTo(runtime, self, { zoneName }),
);

instants.method(
  "local",
  [],
  { doc: "The same instant on the local clock.\n\n    Time.at(86400).local.to_i #=> 86400" },
  (runtime, self) => movedTo(runtime, self, {}),
);

instants.method(
  "+",
  [double("seconds")],
  {
    doc: `The Time that many seconds later, in the same zone. Its offset follows a change of that zone's clocks.

    DT2024-03-31T00:30:00Z.in_zone("Europe/Berlin") + 3600 #=> DT2024-03-31T03:30:00+02:00`,
  },
  timeAfter,
);

instants.method(
  "add_days",
  [count("days")],
  {
    doc: `The same time of day, that many days later in its zone. A time that a change of clocks skips moves forward, and one that
comes twice is the first.

    DT2024-03-30T11:00:00Z.in_zone("Europe/Berlin").add_days(1) #=> DT2024-03-31T12:00:00+02:00`,
  },
  (runtime, self, days) => onOtherDay(runtime, self, (dayNumber) => dayNumber + days),
);

instants.method(
  "add_months",
  [count("months")],
  {
    doc: "Like `add_days`, by months. It stops at a month's last day.\n\n    DT2024-01-31T09:00:00Z.add_months(1) #=> DT2024-02-29T09:00:00Z",
  },
  (runtime, self, months) => onOtherDay(runtime, self, (dayNumber) => dayMonthsLater(dayNumber, months)),
);

const helpers = intrinsics();

helpers.method(
  "__time_before",
  [time("time"), double("seconds")],
  { since, doc: "The Time that many seconds earlier." },
  (runtime, _, self, seconds) => timeAfter(runtime, self, -seconds),
);

helpers.method(
  "__time_offset",
  [time("time")],
  { since, doc: "Like `offset`, even if a program has a method of that name." },
  (runtime, _, self) => offsetOf(runtime, self),
);

export const timeInstantNatives = [instants, helpers];
