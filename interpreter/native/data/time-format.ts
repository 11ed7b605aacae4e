// The directives of `Time#to_s` and `Date#to_s`.
import { dayNumberOf, fieldsOf, SECONDS_PER_DAY, UNIX_EPOCH, weekdayOf } from "./calendar.js";

export interface Moment {
  /** Whole seconds since 0001-01-01, within the years 1 to 9999. */
  readonly clock: number;
  readonly nanoseconds: number;
  /** Seconds ahead of UTC. */
  readonly offset: number;
}

/** Any other text after a `%` is copied unchanged, and so is a letter that is no directive. */
export const DIRECTIVE = /%(::?z|-[md]|_m|\^[BbhAa]|[369]N|[A-Za-z%])/g;

/** The directives that stand for several others. */
export const COMPOUNDS: Readonly<Record<string, string | undefined>> = {
  F: "%Y-%m-%d",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %P",
  c: "%a %b %e %T %Y",
};

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const zeroPadded = (value: number, width = 2): string => `${value}`.padStart(width, "0");
const spacePadded = (value: number): string => `${value}`.padStart(2);
const dayNumberIn = ({ clock }: Moment): number => Math.floor(clock / SECONDS_PER_DAY);
const daysIntoYear = (dayNumber: number, year: number): number => dayNumber - (dayNumberOf(year, 1, 1) as number);

/** A week belongs to the year in which its Thursday lies. */
function isoWeek(moment: Moment): { year: number; week: number } {
  const thursday = dayNumberIn(moment) + 4 - weekdayOf(dayNumberIn(moment));
  const year = fieldsOf(thursday * SECONDS_PER_DAY).getUTCFullYear();
  return { year, week: Math.floor(daysIntoYear(thursday, year) / 7) + 1 };
}

function offsetText({ offset }: Moment, separator: string): string {
  const minutes = Math.abs(offset) / 60;
  return `${offset < 0 ? "-" : "+"}${zeroPadded(Math.floor(minutes / 60))}${separator}${zeroPadded(minutes % 60)}`;
}

function directiveText(name: string, moment: Moment, fields: Date): string {
  // biome-ignore format: a table, one directive to a line
  switch (name) {
    case "Y": return zeroPadded(fields.getUTCFullYear(), 4);
    case "y": return zeroPadded(fields.getUTCFullYear() % 100);
    case "C": return `${Math.floor(fields.getUTCFullYear() / 100)}`;
    case "m": return zeroPadded(fields.getUTCMonth() + 1);
    case "-m": return `${fields.getUTCMonth() + 1}`;
    case "_m": return spacePadded(fields.getUTCMonth() + 1);
    case "B": return MONTHS[fields.getUTCMonth()];
    case "b": case "h": return MONTHS[fields.getUTCMonth()].slice(0, 3);
    case "d": return zeroPadded(fields.getUTCDate());
    case "-d": return `${fields.getUTCDate()}`;
    case "e": return spacePadded(fields.getUTCDate());
    case "j": return zeroPadded(daysIntoYear(dayNumberIn(moment), fields.getUTCFullYear()) + 1, 3);
    case "A": return WEEKDAYS[fields.getUTCDay()];
    case "a": return WEEKDAYS[fields.getUTCDay()].slice(0, 3);
    case "^B": case "^b": case "^h": case "^A": case "^a": return directiveText(name[1], moment, fields).toUpperCase();
    case "u": return `${fields.getUTCDay() || 7}`;
    case "w": return `${fields.getUTCDay()}`;
    case "G": return zeroPadded(isoWeek(moment).year, 4);
    case "g": return zeroPadded(isoWeek(moment).year % 100);
    case "V": return zeroPadded(isoWeek(moment).week);
    case "H": return zeroPadded(fields.getUTCHours());
    case "k": return spacePadded(fields.getUTCHours());
    case "I": return zeroPadded(fields.getUTCHours() % 12 || 12);
    case "l": return spacePadded(fields.getUTCHours() % 12 || 12);
    case "p": return fields.getUTCHours() < 12 ? "am" : "pm";
    case "P": return fields.getUTCHours() < 12 ? "AM" : "PM";
    case "M": return zeroPadded(fields.getUTCMinutes());
    case "S": return zeroPadded(fields.getUTCSeconds());
    case "L": case "3N": return zeroPadded(moment.nanoseconds, 9).slice(0, 3);
    case "6N": return zeroPadded(moment.nanoseconds, 9).slice(0, 6);
    case "N": case "9N": return zeroPadded(moment.nanoseconds, 9);
    case "s": return `${moment.clock - moment.offset - UNIX_EPOCH}`;
    case "z": return offsetText(moment, "");
    case ":z": return offsetText(moment, ":");
    case "::z": return `${offsetText(moment, ":")}:00`;
    case "%": return "%";
    default: return COMPOUNDS[name] ? formatMoment(moment, COMPOUNDS[name]) : `%${name}`;
  }
}

export function formatMoment(moment: Moment, format: string): string {
  const fields = fieldsOf(moment.clock);
  return format.replace(DIRECTIVE, (_, name: string) => directiveText(name, moment, fields));
}

/** Returns text such as `2020-02-29`. */
export function isoDateText(fields: Date): string {
  const month = zeroPadded(fields.getUTCMonth() + 1);
  return `${zeroPadded(fields.getUTCFullYear(), 4)}-${month}-${zeroPadded(fields.getUTCDate())}`;
}

/** Returns text such as `2020-02-29T13:04:05.250`, with so many digits of the fraction. */
export function isoClockText(moment: Moment, digits: number): string {
  const fraction = digits > 0 ? `.${zeroPadded(moment.nanoseconds, 9).slice(0, digits)}` : "";
  return formatMoment(moment, "%Y-%m-%dT%H:%M:%S") + fraction;
}

export const isoTimeText = (moment: Moment, digits: number): string =>
  isoClockText(moment, digits) + (moment.offset === 0 ? "Z" : offsetText(moment, ":"));

/** The fewest of 0, 3, 6 and 9 digits that hold the whole fraction. */
export const exactDigits = ({ nanoseconds }: Moment): number =>
  [0, 3, 6].find((digits) => nanoseconds % 10 ** (9 - digits) === 0) ?? 9;
