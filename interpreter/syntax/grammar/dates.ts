import type { Parser } from "../parser.js";
import type { DateLiteral, TimeLiteral } from "../tree.js";

const DATE = /D(\d{4})-(\d\d)-(\d\d)(?!\w|\.\d)/y;
const TIME = /DT(\d{4})-(\d\d)-(\d\d)[T ](\d\d?):(\d\d):(\d\d)(?!\d)(?:\.(\d+))?(Z)?(?:([+-])(\d\d):(\d\d)(?!\d))?/y;

/** Parses a Date or Time if one starts at the current token, which was read as a constant. */
export function parseDateOrTime(parser: Parser): DateLiteral | TimeLiteral | undefined {
  if (parser.text[parser.end] !== "-") return undefined;
  // A release without these literals reads a Date as two subtractions. A Time is never valid there, so it is read as
  // one, and the error can name the feature.
  const date = parser.level.dateLiterals ? matchHere(parser, DATE) : null;
  const fields = date ?? matchHere(parser, TIME);
  if (!fields) return undefined;

  parser.reread("date", parser.start + fields[0].length);
  const [fraction = "", utc, sign, zoneHours = "0", zoneMinutes = "0"] = fields.slice(7);
  parser.requireFeature(fraction === "" ? "dateLiterals" : "timeFractions");
  const span = parser.span();
  parser.advance();
  const [year, month, day, hour, minute, second] = fields.slice(1).map(Number);
  if (!isRealDay(year, month, day)) {
    const hint = "The order is year, month, day, and years run from 0001 to 9999.";
    parser.report(span, { message: `There is no such date as ${fields.slice(1, 4).join("-")}.`, hint });
  }
  if (date) return { kind: "Date", ...span, year, month, day };

  if (fraction.length > 9) {
    parser.report(span, { message: "A Time counts no finer than nanoseconds.", hint: "Write nine digits at most." });
  }
  if (Math.max(hour, Number(zoneHours)) > 23 || Math.max(minute, second, Number(zoneMinutes)) > 59) {
    parser.report(span, { message: "There is no such time.", hint: "Hours run to 23, and minutes and seconds to 59." });
  }
  const distance = Number(zoneHours) * 3600 + Number(zoneMinutes) * 60;
  const signedDistance = sign === "-" && distance > 0 ? -distance : distance;
  const offset = utc || sign ? signedDistance : undefined;
  const nanosecond = Number(fraction.padEnd(9, "0"));
  return { kind: "Time", ...span, year, month, day, hour, minute, second, nanosecond, offset };
}

function matchHere(parser: Parser, form: RegExp): RegExpExecArray | null {
  form.lastIndex = parser.start;
  return form.exec(parser.text);
}

function isRealDay(year: number, month: number, day: number): boolean {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return year >= 1 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}
