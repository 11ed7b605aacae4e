import { toFloat } from "../../runtime/values/numbers.js";
import { nativeModule } from "../declaration.js";
import { double } from "../parameters.js";
import { shortcutFor } from "./shortcut.js";

export const mathModule = nativeModule("Std.Math", {
  since: "0.7.0",
  doc: "Functions that take any number and give a Float, which is `NaN` outside their domain. Angles are in radians.\n\n    Math.sqrt(-1) #=> NaN",
});

mathModule.constant(
  "PI",
  { doc: "The ratio of a circle to its diameter.\n\n    Math.PI #=> 3.141592653589793" },
  () => Math.PI,
);
mathModule.constant("E", { doc: "The base of natural logarithms.\n\n    Math.E #=> 2.718281828459045" }, () => Math.E);

for (const [name, meaning, argument, result] of [
  ["sqrt", "The square root", "16", "4.0"],
  ["exp", "`E` to this power", "0", "1.0"],
  ["log", "The natural logarithm", "Math.E", "1.0"],
  ["log2", "The logarithm to base 2", "8", "3.0"],
  ["log10", "The logarithm to base 10", "1000", "3.0"],
  ["sin", "The sine", "Math.PI / 2", "1.0"],
  ["cos", "The cosine", "Math.PI", "-1.0"],
  ["tan", "The tangent", "0", "0.0"],
] as const) {
  const compute = Math[name];
  mathModule.method(
    name,
    [double("x")],
    {
      doc: `${meaning}.\n\n    Math.${name}(${argument}) #=> ${result}`,
      shortcut: shortcutFor(
        1,
        (general) => (self, x) => (typeof x === "number" ? toFloat(compute(x)) : general(self, x)),
      ),
    },
    (_runtime, _self, x) => toFloat(compute(x)),
  );
}

mathModule.method(
  "atan2",
  [double("y"), double("x")],
  { doc: "The angle of the point (x, y), from `-PI` to `PI`.\n\n    Math.atan2(0, -1) #=> 3.141592653589793" },
  (_runtime, _self, y, x) => toFloat(Math.atan2(y, x)),
);

mathModule.method(
  "hypot",
  [double("x"), double("y")],
  { doc: "The distance of the point (x, y) from the origin.\n\n    Math.hypot(3, 4) #=> 5.0" },
  (_runtime, _self, x, y) => {
    // V8's `hypot` is slower and less exact, so it is kept for squares that overflow or underflow.
    const square = x * x + y * y;
    return toFloat(square > 1e-290 && Number.isFinite(square) ? Math.sqrt(square) : Math.hypot(x, y));
  },
);
