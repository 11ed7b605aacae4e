// What Time gains with offsets: instants, their order, arithmetic and ISO 8601 text.

import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { toFloat } from "../../runtime/values/numbers.js";
import type { Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { count, double, rest, text } from "../parameters.js";
import { clockOf, SECONDS_PER_DAY, UNIX_EPOCH } from "./calendar.js";
import { declareComparisons } from "./comparisons.js";
import { dateTypeOf, newDate } from "./date.js";
import {
  checkedClock,
  fieldValue,
  instantOf,
  isTime,
  momentOf,
  newTime,
  offsetOf,
  secondsLater,
  type Time,
  time,
  timeTypeOf,
  trueMomentOf,
} from "./time.js";
import { isoTimeText } from "./time-format.js";
import { parseIsoTime } from "./time-parser.js";

const since = "0.7.0";

/** time-instants.ts has what takes the place of the methods that end here. */
const until = "0.8.0";

function compareTimes(runtime: Runtime, self: Time, other: Value): number | undefined {
  if (!isTime(runtime, other)) return undefined;
  const gap = instantOf(runtime, self) - instantOf(runtime, other);
  return gap === 0 ? fieldValue(self.i_nanoseconds) - fieldValue(other.i_nanoseconds) : gap;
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
    until,
    doc: 'A new Time that many seconds later, with the same offset.\n\n    (DT2021-03-14T09:00:00Z + 90).to_s("%T") #=> "09:01:30"',
  },
  (runtime, self, seconds) => {
    const { clock, nanoseconds } = momentOf(runtime, self);
    const [laterClock, fraction] = secondsLater(clock, nanoseconds, seconds);
    const later = newTime(self.type, checkedClock(runtime, laterClock), fraction, self.offset);
    later.observedOffset = self.observedOffset;
    return later;
  },
);

additions.method(
  "iso8601",
  [],
  {
    until,
    doc: 'The time with its offset, or with the local one if it has none. A fraction of a second is dropped.\n\n    DT2021-03-14 9:26:53-05:00.iso8601 #=> "2021-03-14T09:26:53-05:00"',
  },
  (runtime, self) => isoTimeText(trueMomentOf(runtime, self), 0),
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
    until,
    doc: `Reads a date and a time of day by ISO 8601 or RFC 3339, and so all that \`iso8601\` and a plain \`to_s\` write. Minutes,
seconds, a fraction and the offset are optional. Second 60 is the start of the next minute.

    Time.parse("2021-03-14 09:26:53.25Z").millisecond #=> 250.0
    Time.parse("20210314T0926-0500").iso8601 #=> "2021-03-14T09:26:00-05:00"`,
  },
  (runtime, type, source) => {
    const { clock, nanoseconds, offset } = parseIsoTime(runtime, source);
    return newTime(type as MystType, clock, nanoseconds, offset);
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
  {
    since,
    doc: "A Time literal: six fields that the parser has checked, then the nanoseconds, and the offset or `nil`.",
  },
  (runtime, _, fields) =>
    newTime(
      timeTypeOf(runtime),
      clockOf(fields as number[]) as number,
      fields[6] as number,
      fields[7] as number | undefined,
    ),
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
  {
    since,
    until,
    doc: "How far one Time's zone is ahead of another's. Two without an offset count as in the same zone.",
  },
  (runtime, _, left, right) =>
    left.offset === undefined && right.offset === undefined ? 0 : offsetOf(runtime, left) - offsetOf(runtime, right),
);

export const timeZoneNatives = [additions, helpers];
