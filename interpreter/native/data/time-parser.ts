// Reads the text of a time: by ISO 8601, or by the directives that time-format.ts writes.
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import { BoundedCache } from "./bounded-cache.js";
import {
  type ClockFields,
  dayNumberOf,
  fieldsOf,
  offsetAt,
  SECONDS_PER_DAY,
  type TimeZone,
  UNIX_EPOCH,
  weekdayOf,
} from "./calendar.js";
import { dayInWeek, dayInYear, readIsoTime, readOffset, type WrittenTime, writtenTime } from "./iso8601.js";
import { COMPOUNDS, DIRECTIVE, MONTHS, WEEKDAYS } from "./time-format.js";

type NumberField =
  | "century"
  | "year"
  | "shortYear"
  | "month"
  | "day"
  | "dayOfYear"
  | "weekYear"
  | "shortWeekYear"
  | "week"
  | "weekday"
  | "hour"
  | "minute"
  | "second"
  | "hoursBefore"
  | "offset"
  | "unixSeconds";

type Fields = { [Name in NumberField]?: number } & { fraction?: string };

/** One directive, or the text between two. */
interface Part {
  /** This completes "expected …". */
  readonly expected: string;
  readonly pattern: RegExp;
  /** Returns false if the text has the right form, but not a possible value. */
  readonly store?: (fields: Fields, text: string) => boolean;
}

function part(expected: string, pattern: RegExp, field: NumberField, read: (text: string) => number | undefined): Part {
  const store = (fields: Fields, text: string): boolean => {
    fields[field] = read(text);
    return fields[field] !== undefined;
  };
  return { expected, pattern, store };
}

/** A number may lack its padding, or have spaces for it. */
function number(what: string, field: NumberField, least: number, most: number): Part {
  const width = `${most}`.length;
  const pattern = new RegExp(width === 2 ? "\\d\\d?| \\d" : `\\d{1,${width}}`, "y");
  const read = (text: string): number | undefined => (+text >= least && +text <= most ? +text : undefined);
  return part(`${what} from ${least} to ${most}`, pattern, field, read);
}

/** A name may be whole or of three letters, in any case. */
function name(what: string, field: NumberField, names: readonly string[], first: number): Part {
  const short = names.map((whole) => whole.slice(0, 3).toLowerCase());
  const pattern = new RegExp([...names, ...short].join("|"), "iy");
  return part(`the name of ${what}`, pattern, field, (text) => first + short.indexOf(text.slice(0, 3).toLowerCase()));
}

function fraction(digits: number | undefined): Part {
  const store = (fields: Fields, text: string): boolean => {
    fields.fraction = text;
    return true;
  };
  return { expected: "a fraction of a second", pattern: new RegExp(`\\d{1,${digits ?? ""}}`, "y"), store };
}

const literal = (text: string, expected = quoteBriefly(text)): Part => ({
  expected,
  pattern: new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "y"),
});

/** Excel and Intl put a no-break space before AM and PM, and `\s` covers those. */
const BLANKS: Part = { expected: "a space", pattern: /\s*/y };

const OFFSET = /Z|UTC|GMT|[+-]\d\d(?::\d\d(?::\d\d)?|\d\d)?/iy;

/** `isCrowded` says that another directive follows at once, so a fraction cannot take all the digits. */
function directivePart(directive: string, isCrowded: boolean): Part {
  // biome-ignore format: a table, one directive to a line
  switch (directive.replace(/^[-_^]|^:+/, "")) {
    case "Y": return part("a year of four digits", /\d{4}/y, "year", Number);
    case "y": return part("a year of two digits", /\d\d/y, "shortYear", Number);
    case "C": return number("a century", "century", 0, 99);
    case "m": return number("a month", "month", 1, 12);
    case "B": case "b": case "h": return name("a month", "month", MONTHS, 1);
    case "d": case "e": return number("a day", "day", 1, 31);
    case "j": return number("a day", "dayOfYear", 1, 366);
    case "A": case "a": return name("a weekday", "weekday", WEEKDAYS, 0);
    case "u": return number("a weekday", "weekday", 1, 7);
    case "w": return number("a weekday", "weekday", 0, 6);
    case "G": return part("a year of four digits", /\d{4}/y, "weekYear", Number);
    case "g": return part("a year of two digits", /\d\d/y, "shortWeekYear", Number);
    case "V": return number("a week", "week", 1, 53);
    case "H": case "k": return number("an hour", "hour", 0, 23);
    case "I": case "l": return number("an hour", "hour", 1, 12);
    case "p": case "P": return part("AM or PM", /[ap]m/iy, "hoursBefore", (text) => (/p/i.test(text) ? 12 : 0));
    case "M": return number("a minute", "minute", 0, 59);
    case "S": return number("a second", "second", 0, 60);
    case "L": case "3N": return fraction(isCrowded ? 3 : undefined);
    case "6N": return fraction(isCrowded ? 6 : undefined);
    case "N": case "9N": return fraction(isCrowded ? 9 : undefined);
    case "s": return part("the seconds since 1970", /-?\d{1,12}/y, "unixSeconds", Number);
    case "z": return part("an offset such as +0200", OFFSET, "offset", (text) => readOffset(text.toUpperCase()));
    case "%": return literal("%");
    default: return literal(`%${directive}`, `"%${directive}", which is no directive`);
  }
}

const expanded = (format: string): string =>
  format.replace(DIRECTIVE, (whole, directive: string) =>
    COMPOUNDS[directive] ? expanded(COMPOUNDS[directive]) : whole,
  );

function partsOf(format: string): Part[] {
  // The directives are at the odd places.
  const pieces = expanded(format).split(DIRECTIVE);
  return pieces.flatMap((piece, index) => {
    if (index % 2 === 1) return directivePart(piece, pieces[index + 1] === "" && index + 2 < pieces.length);
    return (piece.match(/\s+|\S+/g) ?? []).map((text) => (text.trim() === "" ? BLANKS : literal(text)));
  });
}

const createFormats = (): BoundedCache<Part[]> => new BoundedCache(partsOf);

/** Returns the fields, or why the text does not fit. */
function readFields(text: string, parts: readonly Part[]): Fields | string {
  const fields: Fields = {};
  let position = 0;
  for (const { expected, pattern, store } of parts) {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    if (found === undefined || store?.(fields, found) === false) {
      return `expected ${expected} at ${position < text.length ? quoteBriefly(text.slice(position)) : "the end"}`;
    }
    position += found.length;
  }
  return position === text.length ? fields : `${quoteBriefly(text.slice(position))} is left over`;
}

/** As in POSIX, two digits mean a year from 1969 to 2068. */
function fullYear(short: number | undefined, century: number | undefined): number | undefined {
  if (short === undefined) return century === undefined ? undefined : century * 100;
  return (century ?? (short < 69 ? 20 : 19)) * 100 + short;
}

/** What is larger than all that the text names is today's, and any other missing part is its first. */
function dayOf(fields: Fields, today: () => ClockFields): number | undefined {
  const { month, day, dayOfYear, week, weekday } = fields;
  const namedYear = fields.year ?? fullYear(fields.shortYear, fields.century);
  const weekYear =
    fields.weekYear ?? fullYear(fields.shortWeekYear, namedYear === undefined ? fields.century : undefined);
  const year = namedYear ?? weekYear ?? today().year;
  if (day !== undefined) {
    return dayNumberOf(year, month ?? (namedYear === undefined ? today().month : 1), day);
  }
  if (dayOfYear !== undefined) return dayInYear(year, dayOfYear - 1);
  if (week !== undefined) return dayInWeek(weekYear ?? year, week, (weekday ?? 1) || 7);
  if ((month ?? namedYear ?? weekYear) !== undefined) return dayNumberOf(year, month ?? 1, 1);
  const dayNumber = dayNumberOf(year, today().month, today().day) as number;
  return weekday === undefined ? dayNumber : dayNumber + (weekday || 7) - weekdayOf(dayNumber);
}

const OUT_OF_RANGE = "years run from 1 to 9999";

/** Returns the time, or why there is none. */
function timeOf(fields: Fields, today: () => ClockFields): WrittenTime | string {
  const { hour = 0, minute = 0, second = 0, fraction = "", hoursBefore, offset, unixSeconds, weekday } = fields;
  if (unixSeconds !== undefined) {
    return writtenTime(unixSeconds + UNIX_EPOCH + (offset ?? 0), fraction, offset ?? 0) ?? OUT_OF_RANGE;
  }
  const dayNumber = dayOf(fields, today);
  if (dayNumber === undefined) return "there is no such day";
  const isFullDate = fields.day !== undefined && (fields.year ?? fields.shortYear) !== undefined;
  if (isFullDate && weekday !== undefined && weekday % 7 !== weekdayOf(dayNumber) % 7) {
    return `that day is a ${WEEKDAYS[weekdayOf(dayNumber) % 7]}`;
  }
  if (hoursBefore === 0 && hour > 12) return `hour ${hour} is not AM`;
  const hours = hoursBefore === undefined ? hour : (hour % 12) + hoursBefore;
  return (
    writtenTime(dayNumber * SECONDS_PER_DAY + hours * 3600 + minute * 60 + second, fraction, offset) ?? OUT_OF_RANGE
  );
}

/** `zone` says which day today is, for a text that leaves that out. `noun` is for the error. */
export function parseByFormat(
  runtime: Runtime,
  noun: "date" | "time",
  text: string,
  format: string,
  zone: TimeZone,
): WrittenTime {
  const fields = readFields(text, runtime.state(createFormats).get(format));
  let now: ClockFields | undefined;
  const today = (): ClockFields => {
    const instant = runtime.host.clock.unixSeconds() + UNIX_EPOCH;
    now ??= fieldsOf(instant + ((fields as Fields).offset ?? offsetAt(zone, instant)));
    return now;
  };
  const read = typeof fields === "string" ? fields : timeOf(fields, today);
  if (typeof read !== "string") return read;
  const message = `Invalid ${noun}: ${quoteBriefly(text)} does not fit ${quoteBriefly(format)}: ${read}`;
  throw runtime.error("ArgumentError", message);
}

export function parseIsoTime(runtime: Runtime, text: string): WrittenTime {
  const read = readIsoTime(text);
  if (read) return read;
  const message = `Invalid time: ${quoteBriefly(text)} (expected a real one, as in 2021-03-14T09:26:53-05:00)`;
  throw runtime.error("ArgumentError", message);
}
