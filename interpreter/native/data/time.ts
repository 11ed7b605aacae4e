// The natives that Time has had from the start. The rest of it is stdlib/time.mt, time-zones.ts and time-instants.ts.
import type { Lifetime } from "../../releases.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { isInstanceOf } from "../../runtime/types/matching.js";
import { isNumeric, toFloat, toNumber } from "../../runtime/values/numbers.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Instance, MystString, Value } from "../../runtime/values/values.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, kind, optional, text } from "../parameters.js";
import { clockOf, fieldsOf, isClockInRange, offsetAt, offsetForClock, UNIX_EPOCH } from "./calendar.js";
import { invalidArgument } from "./comparisons.js";
import { exactDigits, formatMoment, isoClockText, isoTimeText, type Moment } from "./time-format.js";

/** The offsets are not instance variables, so that they cannot clash with those of a program's subtype. */
export interface Time extends Instance {
  /** Seconds ahead of UTC, if it keeps an offset. */
  offset?: number;
  /** The local offset when the clock was read. It tells the two occurrences of a repeated hour apart. */
  observedOffset?: number;
  /** The name of the zone that it was put into. Such a Time has an offset too. */
  zoneName?: string;
}

/** This needs no check, because only instances of Time and its subtypes can find its methods. */
export const time = kind("Time", (argument) => argument as Time);

const findTimeType = (runtime: Runtime): MystType => runtime.container("Time") as MystType;
export const timeTypeOf = (runtime: Runtime): MystType => runtime.state(findTimeType);

export const isTime = (runtime: Runtime, value: Value): value is Time =>
  isInstanceOf(runtime, timeTypeOf(runtime), value);

export function newTime(type: MystType, clock: number, nanoseconds: number, offset: number | undefined): Time {
  const made: Time = new type.Instance();
  made.i_seconds = clock;
  made.i_nanoseconds = nanoseconds;
  made.offset = offset;
  return made;
}

export const NANOSECONDS_PER_SECOND = 1e9;

const isWhole = (value: Value): value is number => Number.isInteger(value);

/** A Time's fields are unchecked, and a subtype may not even set them. */
export function momentIfValid({ i_seconds: clock, i_nanoseconds: nanoseconds, offset }: Time): Moment | undefined {
  const isValid = isWhole(clock) && isWhole(nanoseconds) && isClockInRange(clock);
  return isValid ? { clock, nanoseconds, offset: offset ?? 0 } : undefined;
}

/** The offset is 0 if the Time has none. */
export function momentOf(runtime: Runtime, self: Time): Moment {
  const moment = momentIfValid(self);
  if (moment) return moment;
  throw runtime.error("ArgumentError", "Invalid time: seconds out of range");
}

/** Like `momentOf`, but a Time without an offset gets the local one. */
export const trueMomentOf = (runtime: Runtime, self: Time): Moment => ({
  ...momentOf(runtime, self),
  offset: offsetOf(runtime, self),
});

/** A field that is no number makes its Time unequal to every other. */
export const fieldValue = (field: Value): number => (isNumeric(field) ? toNumber(field) : Number.NaN);

export const offsetOf = (runtime: Runtime, self: Time): number =>
  self.offset ?? offsetForClock(runtime.host.clock, fieldValue(self.i_seconds), self.observedOffset);

/** The clock that UTC shows at this Time. */
export const instantOf = (runtime: Runtime, self: Time): number => fieldValue(self.i_seconds) - offsetOf(runtime, self);

export function checkedClock(runtime: Runtime, clock: number): number {
  if (isClockInRange(clock)) return clock;
  throw runtime.error("RangeError", "Time out of range: years run from 1 to 9999");
}

/** Returns the whole seconds and the nanoseconds that lie so many seconds after a clock and its nanoseconds. */
export function secondsLater(clock: number, nanoseconds: number, seconds: number): [number, number] {
  const whole = Math.floor(seconds);
  const fraction = nanoseconds + Math.round((seconds - whole) * NANOSECONDS_PER_SECOND);
  return [clock + whole + Math.floor(fraction / NANOSECONDS_PER_SECOND), fraction % NANOSECONDS_PER_SECOND];
}

function literalOf(self: Time): string | undefined {
  const moment = momentIfValid(self);
  const write = self.offset === undefined ? isoClockText : isoTimeText;
  return moment && `DT${write(moment, exactDigits(moment))}`;
}

/** The key is worked out when it is asked for, because `initialize` is Myst, and most Times never become a key. */
function compareTimesByInstant(runtime: Runtime, type: MystType): void {
  Object.defineProperty(type.instances.cache, "valueKey", {
    get(this: Time): string | undefined {
      return momentIfValid(this) && `${instantOf(runtime, this)}.${this.i_nanoseconds}`;
    },
  });
}

/**
 * The wall clock counts only milliseconds. So the time is read from the monotonic clock plus `lead`, which is reset
 * from the wall clock when the two drift apart.
 */
const createClockSetting = (): { lead: number } => ({ lead: 0 });
const MAX_CLOCK_DRIFT = 0.002;

function readLocalClock(runtime: Runtime): Moment {
  const { clock } = runtime.host;
  // The zone comes first: loading it takes some milliseconds, which must not fall after the reading.
  const offset = offsetAt(clock, clock.unixSeconds() + UNIX_EPOCH);
  const setting = runtime.state(createClockSetting);
  const elapsed = clock.monotonicSeconds();
  const wall = clock.unixSeconds();
  if (Math.abs(elapsed + setting.lead - wall) > MAX_CLOCK_DRIFT) setting.lead = wall - elapsed;
  const now = elapsed + setting.lead;
  return { clock: Math.floor(now) + UNIX_EPOCH + offset, nanoseconds: Math.floor((now % 1) * 1e6) * 1000, offset };
}

const momentText = (moment: Moment, format = "%Y-%m-%d %H:%M:%S"): MystString =>
  toMystString(formatMoment(moment, format));

const NOW_DOC = "The time on the local clock.\n\n    Time.now.year > 2016 #=> true";

const textDoc = (withoutOffset: string): string => `The time as text, by default as \`%Y-%m-%d %H:%M:%S\`.

| For | Directives |
| --- | --- |
| year, month | \`%Y %y %C\`, \`%m %-m %_m %B %^B %b %^b\` |
| day, weekday, ISO week | \`%d %-d %e %j\`, \`%A %^A %a %^a %u %w\`, \`%G %g %V\` |
| hour, minute, second | \`%H %k %I %l %p %P\`, \`%M\`, \`%S %L %3N %6N %N %s\` |
| offset; several at once | \`%z %:z %::z\`; \`%F %D %T %R %r %c\` |

For \`%s\` and \`%z\`, a Time without an offset ${withoutOffset}.

    %Time{2020, 2, 9, 13, 4, 5}.to_s("%-d %B %Y, %R") #=> "9 February 2020, 13:04"`;

const TEXT_DOC = textDoc("counts as UTC, even one from `Time.now`");

const timeType = nativeType("Time", time, {
  since: "0.3.0",
  doc: 'A date with a time of day.\n\n    %Time{2020, 2, 29, 13, 4, 5}.to_s #=> "2020-02-29 13:04:05"',
  debugForm: ({ level }) => (level.timesAsInstants ? literalOf : undefined),
  prepare(runtime, type) {
    if (runtime.level.timesAsInstants) compareTimesByInstant(runtime, type);
  },
});

const AS_SECONDS: Lifetime = { since: "0.4.0" };

timeType.staticMethod("now", [], { ...AS_SECONDS, doc: NOW_DOC }, (runtime, type) => {
  const { clock, nanoseconds, offset } = readLocalClock(runtime);
  const now = newTime(type as MystType, clock, nanoseconds, undefined);
  now.observedOffset = offset;
  return now;
});

timeType.method(
  "to_s",
  [optional(text("format"))],
  { ...AS_SECONDS, until: "0.8.0", doc: TEXT_DOC },
  (runtime, self, format) => momentText(momentOf(runtime, self), format),
);

/** Loading the local zone takes some milliseconds, which only these directives need. */
const NEEDS_OFFSET = /%(?:s|:*z)/;

timeType.method(
  "to_s",
  [optional(text("format"))],
  { since: "0.8.0", doc: textDoc("is local") },
  (runtime, self, format) =>
    momentText((format && NEEDS_OFFSET.test(format) ? trueMomentOf : momentOf)(runtime, self), format),
);

/** The first Time kept six unchecked fields. */
const AS_FIELDS: Lifetime = { until: "0.4.0" };

function clockOfFields(runtime: Runtime, { i_year, i_month, i_day, i_hour, i_minute, i_second }: Time): number {
  const fields = [i_year, i_month, i_day, i_hour, i_minute, i_second];
  const clock = fields.every(isWhole) ? clockOf(fields) : undefined;
  if (clock === undefined) throw runtime.error("ArgumentError", "Invalid time");
  return clock;
}

timeType.staticMethod("now", [], { ...AS_FIELDS, doc: NOW_DOC }, (runtime, type) => {
  const fields = fieldsOf(readLocalClock(runtime).clock);
  return Object.assign(new (type as MystType).Instance(), {
    i_year: fields.year,
    i_month: fields.month,
    i_day: fields.day,
    i_hour: fields.hour,
    i_minute: fields.minute,
    i_second: fields.second,
  });
});

timeType.method("to_s", [optional(text("format"))], { ...AS_FIELDS, doc: TEXT_DOC }, (runtime, self, format) =>
  momentText({ clock: clockOfFields(runtime, self), nanoseconds: 0, offset: 0 }, format),
);

timeType.method(
  "-",
  [anything("other")],
  {
    ...AS_FIELDS,
    doc: "The seconds since another Time.\n\n    %Time{2020, 1, 1, 0, 1, 0} - %Time{2020, 1, 1, 0, 0, 0} #=> 60.0",
  },
  (runtime, self, other) => {
    if (!isTime(runtime, other)) throw invalidArgument(runtime, "Time#-", other);
    return toFloat(clockOfFields(runtime, self) - clockOfFields(runtime, other));
  },
);

const helpers = intrinsics();

helpers.method(
  "__time_subtraction_error",
  [anything("other")],
  { ...AS_SECONDS, doc: "What `Time#-` raises for anything but a Time." },
  (runtime, _, other) => runtime.error("TypeError", `Invalid Argument for Time#-: ${runtime.typeName(other)}`).value,
);

export const timeNatives = [timeType, helpers];
