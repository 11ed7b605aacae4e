import { isUpperCase } from "../characters.js";
import type { Problem } from "../diagnostic.js";
import type { Parser } from "../parser.js";
import type { DecimalLiteral, FloatLiteral, IntegerLiteral } from "../tree.js";
import { parsePath } from "./paths.js";

const LARGEST_INTEGER = "9223372036854775807";
/** Any shorter spelling fits, in every base. */
const HEX_LENGTH_OF_64_BITS = "0xffffffffffffffff".length;

/** Whether the token is a number with blanks and a path after it, as in `6.125 Inches`. */
export function atDecimal(parser: Parser): boolean {
  if (parser.kind !== "integer" && parser.kind !== "float") return false;
  const next = parser.skipBlanks(parser.end);
  if (next === parser.end || !isUpperCase(parser.text.charCodeAt(next))) return false;
  // In a release without Decimals, `[1 A]` is a List of two elements.
  return parser.level.decimalLiterals || !parser.isDirectlyIn("list");
}

/** `minusStart` is where the sign of a negative Decimal stands. */
export function parseNumber(parser: Parser, minusStart?: number): IntegerLiteral | FloatLiteral | DecimalLiteral {
  const { start, end, value } = parser;
  const digits = value.includes("_") ? value.replaceAll("_", "") : value;
  const isFloat = parser.kind === "float";
  const isDecimal = atDecimal(parser);
  parser.advance();
  if (isDecimal) {
    parser.requireFeature("decimalLiterals");
    if (/[a-z]/.test(digits)) {
      parser.report({ start, end }, { message: "A Decimal has no exponent or base.", hint: "Write its digits out." });
    }
    const type = parsePath(parser, true);
    if (minusStart === undefined) return { kind: "Decimal", start, end: type.end, digits, type };
    return { kind: "Decimal", start: minusStart, end: type.end, digits: `-${digits}`, type };
  }
  const problem = isFloat ? problemOfFloat(digits) : problemOfInteger(digits);
  if (problem) parser.report({ start, end }, problem);
  return { kind: isFloat ? "Float" : "Integer", start, end, digits };
}

function problemOfFloat(digits: string): Problem | undefined {
  if (!digits.includes("e") || Number.isFinite(Number(digits))) return undefined;
  return { message: "This Float is too large.", hint: "The largest is about 1.79e308." };
}

function problemOfInteger(digits: string): Problem | undefined {
  if (digits.length < HEX_LENGTH_OF_64_BITS) return undefined;
  const message = "This Integer is too large.";
  if (/^0[xbo]/.test(digits)) return BigInt(digits) >> 64n ? { message, hint: "An Integer has 64 bits." } : undefined;
  const hint = `The largest is ${LARGEST_INTEGER}. For a Float, add \`.0\`.`;
  return exceedsLargestInteger(digits) ? { message, hint } : undefined;
}

function exceedsLargestInteger(digits: string): boolean {
  const significant = digits.replace(/^0+/, "");
  if (significant.length === LARGEST_INTEGER.length) return significant > LARGEST_INTEGER;
  return significant.length > LARGEST_INTEGER.length;
}
