// Reads dates and times as the writers of ISO 8601 and RFC 3339 produce them.
import { DAY_COUNT, dayNumberOf, isClockInRange, SECONDS_PER_DAY, weekdayOf } from "./calendar.js";

/** A year, then a month and day, a week and weekday, or a day of the year. It has all of its hyphens or none. */
const DATE = /^(\d{4})(-?)(?:(\d\d)\2(\d\d)|W(\d\d)\2([1-7])|(\d{3}))$/;

/** A date, an hour, perhaps minutes, seconds and a fraction, and then whatever names the zone. */
const TIME = /^([\dW-]+)[Tt ]([01]\d|2[0-3])(?:(:?)([0-5]\d)(?:\3([0-5]\d|60)(?:[.,](\d+))?)?)?(.*)$/s;

/** Ruby and Git put a space before the offset, and RFC 9557 puts the zone's name in brackets after it. */
const ZONE = /^ ?(?:[Zz]|UTC|GMT|([+-])([01]\d|2[0-3])(?:(:?)([0-5]\d)(?:\3([0-5]\d))?)?)(?:\[[\w/.:+-]+\])?$/;

export interface WrittenTime {
  readonly clock: number;
  readonly nanoseconds: number;
  readonly offset: number | undefined;
}

/** Returns the day that lies so many days into a year, if the year is that long. */
export function dayInYear(year: number, days: number): number | undefined {
  const [first, last] = [dayNumberOf(year, 1, 1), dayNumberOf(year, 12, 31)];
  return first !== undefined && last !== undefined && days >= 0 && first + days <= last ? first + days : undefined;
}

/** A week belongs to the year in which its Thursday lies. */
export function dayInWeek(year: number, week: number, weekday: number): number | undefined {
  const first = dayNumberOf(year, 1, 1);
  if (first === undefined) return undefined;
  const thursday = dayInYear(year, ((11 - weekdayOf(first)) % 7) + (week - 1) * 7);
  return thursday !== undefined && thursday + weekday - 4 < DAY_COUNT ? thursday + weekday - 4 : undefined;
}

/** Returns the days since 0001-01-01, if the text is a real date. */
export function readIsoDate(text: string): number | undefined {
  const parts = DATE.exec(text);
  if (!parts) return undefined;
  const [, year, , month, day, week, weekday, dayOfYear] = parts;
  if (month !== undefined) return dayNumberOf(Number(year), Number(month), Number(day));
  if (week !== undefined) return dayInWeek(Number(year), Number(week), Number(weekday));
  return dayInYear(Number(year), Number(dayOfYear) - 1);
}

const secondsIn = (hours = "0", minutes = "0", seconds = "0"): number =>
  Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);

export function readOffset(text: string): number | undefined {
  const parts = ZONE.exec(text);
  if (!parts) return undefined;
  const [, sign, hours, , minutes, seconds] = parts;
  return sign === "-" ? 0 - secondsIn(hours, minutes, seconds) : secondsIn(hours, minutes, seconds);
}

/** Returns undefined unless the text is a real time. A leap second runs over into the next minute. */
export function readIsoTime(text: string): WrittenTime | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  const [, date, hours, , minutes, seconds, fraction = "", zone] = parts;
  const dayNumber = readIsoDate(date);
  const offset = readOffset(zone);
  if (dayNumber === undefined || (offset === undefined && zone !== "")) return undefined;
  return writtenTime(dayNumber * SECONDS_PER_DAY + secondsIn(hours, minutes, seconds), fraction, offset);
}

/** `fraction` is the digits after the point. Returns undefined outside the years 1 to 9999. */
export function writtenTime(clock: number, fraction: string, offset: number | undefined): WrittenTime | undefined {
  // A Time's offset is whole minutes. Any seconds are taken off the clock too, which keeps the instant.
  const excess = (offset ?? 0) % 60;
  if (!isClockInRange(clock - excess)) return undefined;
  const nanoseconds = Number(fraction.slice(0, 9).padEnd(9, "0"));
  return { clock: clock - excess, nanoseconds, offset: offset && offset - excess };
}
