// The proleptic Gregorian calendar and the local zone. A *clock* is a count of seconds since 0001-01-01 00:00:00.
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

type LocalZone = Pick<Clock, "zoneOffsetAt">;

/**
 * Returns how many seconds the local zone is ahead when UTC shows this clock. It is rounded to whole minutes, which is
 * all that ISO 8601 can write.
 */
export function localOffsetAt(zone: LocalZone, utcClock: number): number {
  return Math.round(zone.zoneOffsetAt(utcClock - UNIX_EPOCH) / 60) * 60 || 0;
}

/**
 * The local zone's offset when it shows this clock. For a clock that is shown twice, or skipped, that is the offset
 * from before the change, unless `preferred` fits.
 */
export function localOffsetFor(zone: LocalZone, clock: number, preferred: number | undefined): number {
  const fits = (offset: number): boolean => localOffsetAt(zone, clock - offset) === offset;
  if (preferred !== undefined && fits(preferred)) return preferred;
  const before = localOffsetAt(zone, clock - SECONDS_PER_DAY);
  if (fits(before)) return before;
  const after = localOffsetAt(zone, clock + SECONDS_PER_DAY);
  return fits(after) ? after : before;
}
