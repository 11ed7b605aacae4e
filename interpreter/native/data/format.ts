// `format`, after C's printf.
import type { Runtime } from "../../runtime/runtime.js";
import { toBigInt } from "../../runtime/values/integers.js";
import { isInteger, isNumeric, toNumber } from "../../runtime/values/numbers.js";
import { concatStrings, sizeOf, sliceString, toMystString } from "../../runtime/values/strings.js";
import { type MystString, type Value, WideInteger } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { rest, text } from "../parameters.js";
import { BoundedCache } from "./bounded-cache.js";
import { invalidArgument } from "./comparisons.js";
import { amountOf } from "./decimal.js";
import { MAX_PLACES, magnitudeOf } from "./fixed-point.js";
import { exponentialDigits, fixedDigits } from "./format-numbers.js";

interface Directive {
  /** The literal text before the directive. */
  readonly lead: MystString;
  readonly letter: string;
  readonly alignsLeft: boolean;
  readonly padsWithZeros: boolean;
  readonly positiveSign: string;
  readonly width: number;
  readonly precision: number | undefined;
}

interface Template {
  readonly directives: readonly Directive[];
  readonly tail: MystString;
}

const DIRECTIVE = /%([-0+]*)(\d*)(?:\.(\d*))?(.?)/gsu;
const DEFAULT_PRECISION = 6;

function parseTemplate(runtime: Runtime, template: string): Template {
  const directives: Directive[] = [];
  let lead = "";
  let copiedTo = 0;
  for (const match of template.matchAll(DIRECTIVE)) {
    const [written, flags, width, places, letter] = match;
    lead += template.slice(copiedTo, match.index);
    copiedTo = match.index + written.length;
    if (written === "%%") {
      lead += "%";
      continue;
    }
    if (!/[sdxobfe]/.test(letter)) {
      const message = `Invalid format directive: ${runtime.stringifier.brief(written)} (expected %s, %d, %x, %o, %b, %f, %e or %%)`;
      throw runtime.error("ArgumentError", message);
    }
    const precision = places === undefined ? undefined : Number(places);
    if (letter !== "s" && (precision ?? 0) > MAX_PLACES) {
      throw runtime.error(
        "ArgumentError",
        `Invalid format directive: ${runtime.stringifier.brief(written)} (the most places are ${MAX_PLACES})`,
      );
    }
    directives.push({
      lead: toMystString(lead),
      letter,
      alignsLeft: flags.includes("-"),
      padsWithZeros: flags.includes("0") && !flags.includes("-"),
      positiveSign: flags.includes("+") ? "+" : "",
      width: Number(width),
      precision,
    });
    lead = "";
  }
  return { directives, tail: toMystString(lead + template.slice(copiedTo)) };
}

const createTemplateCache = (runtime: Runtime): BoundedCache<Template> =>
  new BoundedCache((template) => parseTemplate(runtime, template));

function signed(directive: Directive, isNegative: boolean, digits: string, padsWithZeros: boolean): string {
  const sign = isNegative ? "-" : directive.positiveSign;
  return sign + (padsWithZeros ? digits.padStart(directive.width - sign.length, "0") : digits);
}

function integerField(runtime: Runtime, directive: Directive, value: Value, base: number): string {
  if (!isInteger(value)) throw invalidArgument(runtime, "format", value);
  const { precision, padsWithZeros } = directive;
  const isWide = value instanceof WideInteger;
  const magnitude = isWide ? magnitudeOf(toBigInt(value)) : Math.abs(value as number);
  const digits = base === 10 ? `${magnitude}` : magnitude.toString(base);
  const isNegative = (isWide ? value.high : (value as number)) < 0;
  if (precision === undefined) return signed(directive, isNegative, digits, padsWithZeros);
  return signed(directive, isNegative, digits.padStart(precision, "0"), false);
}

function fractionField(runtime: Runtime, directive: Directive, value: Value, digitsOf: typeof fixedDigits): string {
  const { precision = DEFAULT_PRECISION, padsWithZeros } = directive;
  const exact = value instanceof WideInteger ? { units: toBigInt(value), places: 0 } : amountOf(value);
  if (exact) {
    const digits = digitsOf({ units: magnitudeOf(exact.units), places: exact.places }, precision);
    return signed(directive, exact.units < 0n, digits, padsWithZeros);
  }
  if (!isNumeric(value)) throw invalidArgument(runtime, "format", value);
  const double = toNumber(value);
  const isNegative = double < 0 || Object.is(double, -0);
  if (!Number.isFinite(double)) return signed(directive, isNegative, `${Math.abs(double)}`, false);
  return signed(directive, isNegative, digitsOf(Math.abs(double), precision), padsWithZeros);
}

function textField(runtime: Runtime, { precision }: Directive, value: Value): MystString {
  const whole = runtime.stringifier.stringOf(value);
  return precision !== undefined && precision < sizeOf(whole) ? sliceString(whole, 0, precision) : whole;
}

function fieldOf(runtime: Runtime, directive: Directive, value: Value): MystString {
  // biome-ignore format: a table, one directive to a line
  switch (directive.letter) {
    case "d": return integerField(runtime, directive, value, 10);
    case "x": return integerField(runtime, directive, value, 16);
    case "o": return integerField(runtime, directive, value, 8);
    case "b": return integerField(runtime, directive, value, 2);
    case "f": return fractionField(runtime, directive, value, fixedDigits);
    case "e": return fractionField(runtime, directive, value, exponentialDigits);
    default: return textField(runtime, directive, value);
  }
}

function aligned({ width, alignsLeft }: Directive, field: MystString): MystString {
  const room = width - sizeOf(field);
  if (room <= 0) return field;
  const blanks = " ".repeat(room);
  return alignsLeft ? concatStrings(field, blanks) : concatStrings(blanks, field);
}

function fillTemplate(runtime: Runtime, { directives, tail }: Template, values: Value[]): MystString {
  if (values.length !== directives.length) {
    const counts = `the template takes ${directives.length}, but was given ${values.length}`;
    throw runtime.error("ArgumentError", `Wrong number of values for format: ${counts}`);
  }
  let result: MystString = "";
  for (let index = 0; index < directives.length; index++) {
    const directive = directives[index];
    const field = aligned(directive, fieldOf(runtime, directive, values[index]));
    result = concatStrings(concatStrings(result, directive.lead), field);
  }
  return concatStrings(result, tail);
}

const std = nativeModule("Std", { since: "0.7.0" });

std.method(
  "format",
  [text("template"), rest("values")],
  {
    doc: `Fills a template as C's \`printf\` does: \`%s %d %x %o %b %f %e %%\`, with the flags \`-\`, \`0\` and \`+\`, a width and a precision.

    format("%-5s|%03d|%.2f", "ab", 7, 3.14159) #=> "ab   |007|3.14"`,
  },
  (runtime, _, template, values) => fillTemplate(runtime, runtime.state(createTemplateCache).get(template), values),
);

export const formatNatives = [std];
