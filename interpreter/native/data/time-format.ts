// The directives of `Time#to_s` and `Date#to_s`.
import { BoundedCache } from "./bounded-cache.js";
import { type ClockFields, dayNumberOf, fieldsOf, SECONDS_PER_DAY, UNIX_EPOCH, weekdayOf } from "./calendar.js";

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

function zeroPadded(value: number, width = 2): string {
  const digits = `${value}`;
  if (digits.length >= width) return digits;
  return digits.length === width - 1 ? `0${digits}` : digits.padStart(width, "0");
}

const spacePadded = (value: number): string => `${value}`.padStart(2);
const dayNumberIn = ({ clock }: Moment): number => Math.floor(clock / SECONDS_PER_DAY);
const weekdayIn = (moment: Moment): number => weekdayOf(dayNumberIn(moment));
const daysIntoYear = (dayNumber: number, year: number): number => dayNumber - (dayNumberOf(year, 1, 1) as number);

/** A week belongs to the year in which its Thursday lies. */
function isoWeek(moment: Moment): { year: number; week: number } {
  const thursday = dayNumberIn(moment) + 4 - weekdayIn(moment);
  const year = fieldsOf(thursday * SECONDS_PER_DAY).year;
  return { year, week: Math.floor(daysIntoYear(thursday, year) / 7) + 1 };
}

function offsetText({ offset }: Moment, separator: string): string {
  const minutes = Math.abs(offset) / 60;
  return `${offset < 0 ? "-" : "+"}${zeroPadded(Math.floor(minutes / 60))}${separator}${zeroPadded(minutes % 60)}`;
}

function directiveText(name: string, moment: Moment, fields: ClockFields): string {
  // biome-ignore format: a table, one directive to a line
  switch (name) {
    case "Y": return zeroPadded(fields.year, 4);
    case "y": return zeroPadded(fields.year % 100);
    case "C": return `${Math.floor(fields.year / 100)}`;
    case "m": return zeroPadded(fields.month);
    case "-m": return `${fields.month}`;
    case "_m": return spacePadded(fields.month);
    case "B": return MONTHS[fields.month - 1];
    case "b": case "h": return MONTHS[fields.month - 1].slice(0, 3);
    case "d": return zeroPadded(fields.day);
    case "-d": return `${fields.day}`;
    case "e": return spacePadded(fields.day);
    case "j": return zeroPadded(daysIntoYear(dayNumberIn(moment), fields.year) + 1, 3);
    case "A": return WEEKDAYS[weekdayIn(moment) % 7];
    case "a": return WEEKDAYS[weekdayIn(moment) % 7].slice(0, 3);
    case "^B": case "^b": case "^h": case "^A": case "^a": return directiveText(name[1], moment, fields).toUpperCase();
    case "u": return `${weekdayIn(moment)}`;
    case "w": return `${weekdayIn(moment) % 7}`;
    case "G": return zeroPadded(isoWeek(moment).year, 4);
    case "g": return zeroPadded(isoWeek(moment).year % 100);
    case "V": return zeroPadded(isoWeek(moment).week);
    case "H": return zeroPadded(fields.hour);
    case "k": return spacePadded(fields.hour);
    case "I": return zeroPadded(fields.hour % 12 || 12);
    case "l": return spacePadded(fields.hour % 12 || 12);
    case "p": return fields.hour < 12 ? "am" : "pm";
    case "P": return fields.hour < 12 ? "AM" : "PM";
    case "M": return zeroPadded(fields.minute);
    case "S": return zeroPadded(fields.second);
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

/** The pieces of each format, with its directives at the odd places. */
const formatPieces = new BoundedCache((format) => format.split(DIRECTIVE));

export function formatMoment(moment: Moment, format: string): string {
  const fields = fieldsOf(moment.clock);
  const pieces = formatPieces.get(format);
  let text = pieces[0];
  for (let place = 1; place < pieces.length; place += 2)
    text += directiveText(pieces[place], moment, fields) + pieces[place + 1];
  return text;
}

/** Returns text such as `2020-02-29`. */
export function isoDateText(fields: ClockFields): string {
  const month = zeroPadded(fields.month);
  return `${zeroPadded(fields.year, 4)}-${month}-${zeroPadded(fields.day)}`;
}

/** Returns text such as `2020-02-29T13:04:05.250`, with so many digits of the fraction. */
export function isoClockText(moment: Moment, digits: number): string {
  const fraction = digits > 0 ? `.${zeroPadded(moment.nanoseconds, 9).slice(0, digits)}` : "";
  const fields = fieldsOf(moment.clock);
  const { hour, minute, second } = fields;
  return `${isoDateText(fields)}T${zeroPadded(hour)}:${zeroPadded(minute)}:${zeroPadded(second)}${fraction}`;
}

export const isoTimeText = (moment: Moment, digits: number): string =>
  isoClockText(moment, digits) + (moment.offset === 0 ? "Z" : offsetText(moment, ":"));

/** The fewest of 0, 3, 6 and 9 digits that hold the whole fraction. */
export const exactDigits = ({ nanoseconds }: Moment): number =>
  [0, 3, 6].find((digits) => nanoseconds % 10 ** (9 - digits) === 0) ?? 9;
