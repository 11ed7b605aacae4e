// The proleptic Gregorian calendar and the offsets of a zone. A *clock* is a count of seconds since 0001-01-01 00:00:00.
import type { Clock } from "../../host/system.js";

export const SECONDS_PER_DAY = 86400;
export const UNIX_EPOCH = 62135596800;

/** The days in the years 1 to 9999. */
export const DAY_COUNT = 3652059;

export const isClockInRange = (clock: number): boolean => clock >= 0 && clock < DAY_COUNT * SECONDS_PER_DAY;

export interface ClockFields {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

const DAYS_PER_400_YEARS = 146097;

/** The days of a common year before each month, and then all of them. */
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

function daysBeforeYear(year: number): number {
  const past = year - 1;
  return past * 365 + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
}

/** `month` may be 13. */
const daysBeforeMonth = (year: number, month: number): number =>
  DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);

const daysInMonth = (year: number, month: number): number =>
  daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);

export function fieldsOf(clock: number): ClockFields {
  const dayNumber = Math.floor(clock / SECONDS_PER_DAY);
  // Years of the mean length give the right year or the one before it, and so do months of 32 days.
  let year = Math.floor((dayNumber * 400) / DAYS_PER_400_YEARS) + 1;
  if (daysBeforeYear(year + 1) <= dayNumber) year++;
  const daysIntoYear = dayNumber - daysBeforeYear(year);
  let month = (daysIntoYear >> 5) + 1;
  if (daysBeforeMonth(year, month + 1) <= daysIntoYear) month++;
  const day = daysIntoYear - daysBeforeMonth(year, month) + 1;
  const seconds = (clock - dayNumber * SECONDS_PER_DAY) | 0;
  return {
    year,
    month,
    day,
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
  };
}

/** The days since 0001-01-01, if there is such a date. */
export function dayNumberOf(year: number, month: number, day: number): number | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysBeforeYear(year) + daysBeforeMonth(year, month) + day - 1 : undefined;
}

/** Returns the clock for a year, month, day, hour, minute and second, or undefined if they are not valid. */
export function clockOf([year, month, day, hour, minute, second]: readonly number[]): number | undefined {
  const dayNumber = dayNumberOf(year, month, day);
  if (dayNumber === undefined || Math.min(hour, minute, second) < 0) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return dayNumber * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}

/** Returns 1 for Monday and 7 for Sunday. 0001-01-01 was a Monday. */
export const weekdayOf = (dayNumber: number): number => (dayNumber % 7) + 1;

/** The same day of another month, or that month's last day. Returns undefined outside the years 1 to 9999. */
export function dayMonthsLater(dayNumber: number, months: number): number | undefined {
  const from = fieldsOf(dayNumber * SECONDS_PER_DAY);
  const monthNumber = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(monthNumber / 12);
  const month = (monthNumber % 12) + 1;
  return year < 1 ? undefined : dayNumberOf(year, month, Math.min(from.day, daysInMonth(year, month)));
}

/** The host's clock is the local zone. */
export type TimeZone = Pick<Clock, "zoneOffsetAt">;

/**
 * Returns how many seconds a zone is ahead when UTC shows this clock. It is rounded to whole minutes, which is
 * all that ISO 8601 can write.
 */
export function offsetAt(zone: TimeZone, utcClock: number): number {
  return Math.round(zone.zoneOffsetAt(utcClock - UNIX_EPOCH) / 60) * 60 || 0;
}

/**
 * A zone's offset when it shows this clock. For a clock that is shown twice, or skipped, that is the offset
 * from before the change, unless `preferred` fits.
 */
export function offsetForClock(zone: TimeZone, clock: number, preferred: number | undefined): number {
  const fits = (offset: number): boolean => offsetAt(zone, clock - offset) === offset;
  if (preferred !== undefined && fits(preferred)) return preferred;
  const before = offsetAt(zone, clock - SECONDS_PER_DAY);
  if (fits(before)) return before;
  const after = offsetAt(zone, clock + SECONDS_PER_DAY);
  return fits(after) ? after : before;
}
