// What Time gains with offsets: instants, their order, arithmetic and ISO 8601 text.

import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { MystType } from "../../runtime/types/containers.js";
import { isNumeric, toFloat, toNumber } from "../../runtime/values/numbers.js";
import type { Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { count, double, rest, text } from "../parameters.js";
import { clockOf, isClockInRange, localOffsetFor, SECONDS_PER_DAY, UNIX_EPOCH } from "./calendar.js";
import { declareComparisons } from "./comparisons.js";
import { dateTypeOf, newDate } from "./date.js";
import { readIsoTime } from "./iso8601.js";
import { isTime, momentOf, newTime, type Time, time, timeTypeOf } from "./time.js";
import { formatMoment } from "./time-format.js";

const since = "0.7.0";
const NANOSECONDS_PER_SECOND = 1e9;

/** A Time's fields are unchecked. One that is no number makes it unequal to every other. */
const fieldValue = (field: Value): number => (isNumeric(field) ? toNumber(field) : Number.NaN);

const offsetOf = (runtime: Runtime, self: Time): number =>
  self.offset ?? localOffsetFor(runtime.host.clock, fieldValue(self.i_seconds), self.observedOffset);
const instantOf = (runtime: Runtime, self: Time): number => fieldValue(self.i_seconds) - offsetOf(runtime, self);

function compareTimes(runtime: Runtime, self: Time, other: Value): number | undefined {
  if (!isTime(runtime, other)) return undefined;
  const gap = instantOf(runtime, self) - instantOf(runtime, other);
  return gap === 0 ? fieldValue(self.i_nanoseconds) - fieldValue(other.i_nanoseconds) : gap;
}

function checkedClock(runtime: Runtime, clock: number): number {
  if (isClockInRange(clock)) return clock;
  throw runtime.error("RangeError", "Time out of range: years run from 1 to 9999");
}

const additions = nativeType("Time", time, { since });

declareComparisons(additions, {
  compare: compareTimes,
  basis: "by instant",
  examples: ["DT2021-03-14T09:00:00+02:00", "DT2021-03-14T08:00:00Z"],
});

additions.method(
  "+",
  [double("seconds")],
  {
    doc: 'A new Time that many seconds later, with the same offset.\n\n    (DT2021-03-14T09:00:00Z + 90).to_s("%T") #=> "09:01:30"',
  },
  (runtime, self, seconds) => {
    const { clock, nanoseconds } = momentOf(runtime, self);
    const whole = Math.floor(seconds);
    const fraction = nanoseconds + Math.round((seconds - whole) * NANOSECONDS_PER_SECOND);
    const laterClock = checkedClock(runtime, clock + whole + Math.floor(fraction / NANOSECONDS_PER_SECOND));
    const later = newTime(self.type, laterClock, fraction % NANOSECONDS_PER_SECOND, self.offset);
    later.observedOffset = self.observedOffset;
    return later;
  },
);

additions.method(
  "iso8601",
  [],
  {
    doc: 'The time with its offset, or with the local one if it has none. A fraction of a second is dropped.\n\n    DT2021-03-14 9:26:53-05:00.iso8601 #=> "2021-03-14T09:26:53-05:00"',
  },
  (runtime, self) => {
    const { clock } = momentOf(runtime, self);
    const offset = offsetOf(runtime, self);
    return formatMoment({ clock, nanoseconds: 0, offset }, `%Y-%m-%dT%H:%M:%S${offset === 0 ? "Z" : "%:z"}`);
  },
);

additions.method(
  "utc",
  [],
  { doc: "A new Time for the same instant in UTC.\n\n    DT2021-03-14T09:00:00-05:00.utc.hour #=> 14" },
  (runtime, self) => {
    const { nanoseconds } = momentOf(runtime, self);
    return newTime(self.type, checkedClock(runtime, instantOf(runtime, self)), nanoseconds, 0);
  },
);

additions.method(
  "to_date",
  [],
  { doc: "The Date that its clock shows.\n\n    DT2021-03-14T23:00:00-05:00.to_date #=> 2021-03-14" },
  (runtime, self) => newDate(dateTypeOf(runtime), Math.floor(momentOf(runtime, self).clock / SECONDS_PER_DAY)),
);

additions.staticMethod(
  "parse",
  [text("text")],
  {
    doc: `Reads a date and a time of day by ISO 8601 or RFC 3339, and so all that \`iso8601\` and a plain \`to_s\` write. Minutes,
seconds, a fraction and the offset are optional. Second 60 is the start of the next minute.

    Time.parse("2021-03-14 09:26:53.25Z").millisecond #=> 250.0
    Time.parse("20210314T0926-0500").iso8601 #=> "2021-03-14T09:26:00-05:00"`,
  },
  (runtime, type, source) => {
    const read = readIsoTime(source);
    if (read) return newTime(type as MystType, read.clock, read.nanoseconds, read.offset);
    const message = `Invalid time: ${quoteBriefly(source)} (expected a real one, as in 2021-03-14T09:26:53-05:00)`;
    throw runtime.error("ArgumentError", message);
  },
);

additions.staticMethod(
  "monotonic",
  [],
  { doc: "Seconds on a clock that is never set back, for measuring.\n\n    Time.monotonic.type #=> Float" },
  ({ host }) => toFloat(host.clock.monotonicSeconds()),
);

const helpers = intrinsics();

helpers.method(
  "__time",
  [rest("fields")],
  { since, doc: "A Time literal: six fields that the parser has checked, then the offset or `nil`." },
  (runtime, _, fields) =>
    newTime(timeTypeOf(runtime), clockOf(fields as number[]) as number, 0, fields[6] as number | undefined),
);

helpers.method(
  "__time_in_utc",
  [count("unix_seconds"), count("nanoseconds")],
  { since, doc: "The Time in UTC for a Unix timestamp." },
  (runtime, _, seconds, nanoseconds) =>
    newTime(timeTypeOf(runtime), checkedClock(runtime, seconds + UNIX_EPOCH), nanoseconds, 0),
);

helpers.method(
  "__time_offset_gap",
  [time("left"), time("right")],
  { since, doc: "How far one Time's zone is ahead of another's. Two without an offset count as in the same zone." },
  (runtime, _, left, right) =>
    left.offset === undefined && right.offset === undefined ? 0 : offsetOf(runtime, left) - offsetOf(runtime, right),
);

export const timeZoneNatives = [additions, helpers];
