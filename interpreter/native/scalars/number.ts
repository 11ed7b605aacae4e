// What Integer and Float have in common.

import type { Runtime } from "../../runtime/runtime.js";
import { highOf, lowOf, multiplyIntegers } from "../../runtime/values/integers.js";
import {
  addNumbers,
  compareNumbers,
  divideNumbers,
  isInteger,
  isNumeric,
  isZero,
  moduloNumbers,
  multiplyNumbers,
  negateNumber,
  numberText,
  subtractNumbers,
  toFloat,
  toNumber,
} from "../../runtime/values/numbers.js";
import type { Integer, Numeric, Value } from "../../runtime/values/values.js";
import { isDecimal } from "../data/decimal.js";
import type { NativeGroup } from "../declaration.js";
import { kind, numeric, REFUSED } from "../parameters.js";
import { declareEquality, declareOrdering } from "./operators.js";
import { roundedAt } from "./rounding.js";
import { shortcutFor } from "./shortcut.js";

/** Writes a whole number as a literal of the type, so that each has examples of its own. */
type LiteralWriter = (value: number) => string;

const numberOrDecimal = kind<Value>("Integer | Float", (value) =>
  isNumeric(value) || isDecimal(value) ? value : REFUSED,
);

/** The exponent is not negative. */
function integerPower(base: Integer, exponent: Integer): Integer {
  let result: Integer = 1;
  let square = base;
  for (let high = highOf(exponent), low = lowOf(exponent); high !== 0 || low !== 0; high >>>= 1) {
    if (low & 1) result = multiplyIntegers(result, square);
    low = (low >>> 1) | (high << 31);
    if (high !== 0 || low !== 0) square = multiplyIntegers(square, square);
  }
  return result;
}

function floatPower(base: number, exponent: number): number {
  // C's `pow` gives 1 for these, and JavaScript's NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  // V8 can be off in the last digit, as for 10 ** -5. Dividing by an exact power cannot.
  if (exponent < 0 && Number.isInteger(exponent) && Number.isInteger(base)) {
    const inverse = base ** -exponent;
    if (Number.isSafeInteger(inverse)) return 1 / inverse;
  }
  return base ** exponent;
}

function declareArithmetic<Self extends Numeric>(group: NativeGroup<Self>, literal: LiteralWriter): void {
  const doc = (text: string, operator: string, result: number): string =>
    `${text}\n\n    ${literal(6)} ${operator} 3 #=> ${literal(result)}`;
  const overflow = "Two Integers give an Integer, which wraps at 64 bits; any other pair gives a Float.";
  const divisor = (runtime: Runtime, value: Numeric): Numeric => {
    if (isZero(value)) throw runtime.error("DivideByZero", "Division by zero");
    return value;
  };

  group.method("+", [numberOrDecimal("other")], { doc: doc(`The sum. ${overflow}`, "+", 9) }, (runtime, self, other) =>
    isNumeric(other) ? addNumbers(self, other) : runtime.send(other, "+", self),
  );
  group.method("-", [numeric("other")], { doc: doc(`The difference. ${overflow}`, "-", 3) }, (_, self, other) =>
    subtractNumbers(self, other),
  );
  group.method(
    "*",
    [numberOrDecimal("other")],
    { doc: doc(`The product. ${overflow}`, "*", 18) },
    (runtime, self, other) => (isNumeric(other) ? multiplyNumbers(self, other) : runtime.send(other, "*", self)),
  );
  group.method(
    "/",
    [numeric("other")],
    { doc: doc("The quotient, rounded down if both are Integers. Dividing by zero raises.", "/", 2) },
    (runtime, self, other) => divideNumbers(self, divisor(runtime, other)),
  );
  group.method(
    "%",
    [numeric("other")],
    { doc: doc("The remainder, with the sign of `other`. Dividing by zero raises.", "%", 0) },
    (runtime, self, other) => moduloNumbers(self, divisor(runtime, other)),
  );
  group.method(
    "negate",
    [],
    { since: "0.3.0", doc: `\`0 - self\`, which \`-x\` calls.\n\n    ${literal(6)}.negate #=> ${literal(-6)}` },
    (_, self) => negateNumber(self),
  );
}

const power = (_: Runtime, base: Numeric, exponent: Numeric): Numeric =>
  isInteger(base) && isInteger(exponent) && toNumber(exponent) >= 0
    ? integerPower(base as Integer, exponent as Integer)
    : toFloat(floatPower(toNumber(base), toNumber(exponent)));

/** Squares are by far the most common power. A Float whose square is whole needs boxing, which `general` does. */
const squareShortcut = shortcutFor(1, (general) => (self, exponent) => {
  if (exponent !== 2 || typeof self !== "number") return general(self, exponent);
  const square = self * self;
  const isPlain = Number.isInteger(self) ? Number.isSafeInteger(square) : !Number.isInteger(square);
  return isPlain ? square : general(self, exponent);
});

function divideWithRemainder(runtime: Runtime, dividend: Numeric, divisor: Numeric): Numeric[] {
  if (isZero(divisor)) throw runtime.error("DivideByZero", "Division by zero");
  const remainder = moduloNumbers(dividend, divisor);
  if (isInteger(remainder)) return [divideNumbers(dividend, divisor), remainder];
  // The quotient comes from the remainder, so that the two always agree.
  const quotient = Math.round((toNumber(dividend) - toNumber(remainder)) / toNumber(divisor));
  return [roundedAt(runtime, toFloat(quotient), 0, "floor"), remainder];
}

function declareAdditions<Self extends Numeric>(group: NativeGroup<Self>, literal: LiteralWriter): void {
  const since = "0.7.0";
  const meaning = "An Integer to a non-negative Integer is an Integer, and wraps; any other is a Float.";
  const [two, result] = [literal(2), literal(1024)];
  group.method(
    "pow",
    [numeric("exponent")],
    { since, doc: `The power. ${meaning}\n\n    ${two}.pow(10) #=> ${result}`, shortcut: squareShortcut },
    power,
  );
  group.method(
    "**",
    [numeric("exponent")],
    { since: "0.8.0", doc: `The power. ${meaning}\n\n    ${two} ** 10 #=> ${result}`, shortcut: squareShortcut },
    power,
  );
  group.method(
    "clamp",
    [numeric("low"), numeric("high")],
    { since, doc: `Itself if it is between the bounds, else the nearer one.\n\n    ${literal(7)}.clamp(1, 5) #=> 5` },
    (runtime, self, low, high) => {
      if (!(compareNumbers(low, high) <= 0)) {
        throw runtime.error("ArgumentError", `Invalid bounds for clamp: ${numberText(low)} to ${numberText(high)}`);
      }
      if (compareNumbers(self, low) < 0) return low;
      return compareNumbers(self, high) > 0 ? high : self;
    },
  );
  group.method("zero?", [], { since, doc: `Whether it is zero.\n\n    ${literal(0)}.zero? #=> true` }, (_, self) =>
    isZero(self),
  );
  group.method(
    "between?",
    [numeric("low"), numeric("high")],
    {
      since: "0.8.0",
      doc: `Whether \`low <= self\` and \`self <= high\`.\n\n    ${literal(5)}.between?(1, 5) #=> true`,
    },
    (_, self, low, high) => compareNumbers(low, self) <= 0 && compareNumbers(self, high) <= 0,
  );
  group.method(
    "divmod",
    [numeric("other")],
    {
      since: "0.8.0",
      doc: `A List of the quotient, rounded down to an Integer, and what \`%\` leaves.\n\n    ${literal(7)}.divmod(2) #=> [3, ${literal(1)}]`,
    },
    (runtime, self, other) => runtime.list(divideWithRemainder(runtime, self, other)),
  );
}

export function declareNumberMethods<Self extends Numeric>(group: NativeGroup<Self>, literal: LiteralWriter): void {
  declareArithmetic(group, literal);
  declareEquality(group, {
    meaning: "`other` is a number of the same value",
    example: [literal(2), "2.0"],
    test: (_, self, other) => isNumeric(other) && compareNumbers(self, other) === 0,
  });
  declareOrdering(group, {
    other: numeric("other"),
    meaning: "two numbers by value. With NaN it is false",
    example: [literal(2), "2.5"],
    since: "0.3.0",
    compare: compareNumbers,
  });
  declareAdditions(group, literal);
}
