// A time zone as POSIX writes it in TZ, such as `CET-1CEST,M3.5.0,M10.5.0/3`.

/** Returns how many seconds the zone is ahead of UTC at a moment. */
export type Zone = (unixSeconds: number) => number;

/** A name and an offset, then perhaps the same for summer time, and the rest. */
const ZONES =
  /^(?:[A-Za-z]{3,}|<[A-Za-z\d+-]{3,}>)([+-]?\d+(?::\d+){0,2})(?:([A-Za-z]{3,}|<[A-Za-z\d+-]{3,}>)([+-]?\d+(?::\d+){0,2})?(.*))?/s;

/** The day of a change of clocks, in one of three forms, and its time. */
const CHANGE = /^(?:J(\d+)|(\d+)|M(1[0-2]|0?[1-9])\.([1-5])\.([0-6]))(?:\/([+-]?\d+(?::\d+){0,2}))?/;

/** Summer time without dates follows those of the United States, as in the C library. */
const USUAL_START = "M3.2.0";
const USUAL_END = "M11.1.0";

const HOUR = 3600;
const DAY = 86400;

/** Returns the seconds since the Unix epoch that the local clock shows at the change in a year. */
type Change = (year: number) => number;

function readDuration(text: string, mostHours: number): number {
  const [hours, minutes = 0, seconds = 0] = text.split(":").map((part) => Math.abs(Number(part)));
  const size = Math.min(hours, mostHours) * HOUR + Math.min(minutes, 59) * 60 + Math.min(seconds, 59);
  return text[0] === "-" ? -size : size;
}

/** POSIX counts westward, so the sign is the opposite of ISO 8601's. */
const readOffset = (text: string): number => 0 - readDuration(text, 24);

const midnight = (year: number, month: number, day: number): number => Date.UTC(year, month - 1, day) / 1000;

/** Week 5 means the last, and weekday 0 is Sunday. */
function weekdayInMonth(year: number, month: number, week: number, weekday: number): number {
  const first = midnight(year, month, 1);
  const day = first + (((weekday - new Date(first * 1000).getUTCDay() + 7) % 7) + (week - 1) * 7) * DAY;
  return day < midnight(year, month + 1, 1) ? day : day - 7 * DAY;
}

function readChange(text: string): Change | undefined {
  const parts = CHANGE.exec(text);
  if (!parts) return undefined;
  const [julian, fromZero, month, week, weekday] = parts.slice(1, 6).map(Number);
  const time = readDuration(parts[6] ?? "2", 167);
  // `J` never counts 29 February, so its day 60 is always 1 March.
  if (julian >= 1 && julian < 60) return (year) => midnight(year, 1, julian) + time;
  if (julian >= 60 && julian <= 365) return (year) => midnight(year, 3, julian - 59) + time;
  if (fromZero <= 365) return (year) => midnight(year, 1, fromZero + 1) + time;
  return month >= 1 ? (year) => weekdayInMonth(year, month, week, weekday) + time : undefined;
}

/** Returns undefined unless the text starts with a name and an offset. Summer time with bad dates is left out. */
export function readZoneRule(text: string): Zone | undefined {
  const parts = ZONES.exec(text);
  if (!parts) return undefined;
  const [, standardText, summerName, summerText, changes] = parts;
  const standard = readOffset(standardText);
  if (summerName === undefined) return () => standard;
  const summer = summerText === undefined ? standard + HOUR : readOffset(summerText);
  const [, startText, endText] = changes.split(",");
  const [start, end] = [startText || USUAL_START, endText || USUAL_END].map(readChange);
  if (!start || !end) return () => standard;
  return (unixSeconds) => {
    // As in glibc, the clocks first change in 1970.
    const year = Math.max(new Date(unixSeconds * 1000).getUTCFullYear(), 1970);
    const [from, until] = [start(year) - standard, end(year) - summer];
    // In the south, summer spans the turn of the year.
    const isSummer =
      from > until ? unixSeconds >= from || unixSeconds < until : unixSeconds >= from && unixSeconds < until;
    return isSummer ? summer : standard;
  };
}
