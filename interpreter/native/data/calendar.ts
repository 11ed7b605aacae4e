// The proleptic Gregorian calendar and the offsets of a zone. A *clock* is a count of seconds since 0001-01-01 00:00:00.
import type { Clock } from "../../host/system.js";

export const SECONDS_PER_DAY = 86400;
export const UNIX_EPOCH = 62135596800;

/** The days in the years 1 to 9999. */
export const DAY_COUNT = 3652059;

export const isClockInRange = (clock: number): boolean => clock >= 0 && clock < DAY_COUNT * SECONDS_PER_DAY;

/** Returns a JavaScript Date whose UTC fields show that clock. */
export const fieldsOf = (clock: number): Date => new Date((clock - UNIX_EPOCH) * 1000);

/** The days since 0001-01-01, if there is such a date. */
export function dayNumberOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  const clock = date.setUTCFullYear(year, month - 1, day) / 1000 + UNIX_EPOCH;
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && isClockInRange(clock);
  return exists ? clock / SECONDS_PER_DAY : undefined;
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
  const date = fieldsOf(dayNumber * SECONDS_PER_DAY);
  const day = date.getUTCDate();
  // Day 0 of a month is the last day of the month before.
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return dayNumberOf(date.getUTCFullYear(), date.getUTCMonth() + 1, Math.min(day, date.getUTCDate()));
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
