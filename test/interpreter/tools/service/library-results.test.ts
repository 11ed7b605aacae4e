// The table of what the library's methods give is held to the library, and to the results in its doc examples.
import { expect, test } from "vitest";
import { LIBRARY_RESULTS } from "../../../../interpreter/tools/service/names/library-results.js";
import { open } from "../../../support/service.js";

/** How a value of each type starts, in a `#=>`. */
const SHOWN = {
  String: /^"/,
  List: /^\[/,
  Map: /^\{/,
  Symbol: /^:/,
  Integer: /^-?\d+$/,
  Float: /^-?\d+\.\d/,
  Range: /^\d+\.\./,
  Time: /^DT/,
  "Std.Date": /^\d{4}-/,
  "Std.Set": /^Set\{/,
  "Std.Bytes": /^Bytes\{/,
};

test("each method exists, and an example that ends in its call shows its type", () => {
  const { containers } = open("")[0].checker.library;
  const wrong: string[] = [];
  let examples = 0;
  for (const [owner, rows] of Object.entries(LIBRARY_RESULTS)) {
    const container = containers.get(owner);
    for (const [type, names] of Object.entries(rows)) {
      expect(containers.has(type), type).toBe(true);
      for (const name of names.split(" ")) {
        const sides = ["static", "instance"].filter((side) => container.names(side).has(name));
        if (sides.length === 0) wrong.push(`${owner} has no ${name}`);
        const docs = sides.flatMap((side) => container.definitions(side, name)).map(({ doc }) => doc);
        for (const [, called, shown] of docs.join("\n").matchAll(/\.(\w+)(?:\([^()]*\))?(?: \{[^{}]*\})? #=> (.*)/g)) {
          if (called !== name) continue;
          examples++;
          if (!SHOWN[type]?.test(shown)) wrong.push(`${owner} ${name} gives ${shown}`);
        }
      }
    }
  }
  expect(wrong).toEqual([]);
  expect(examples).toBeGreaterThan(50);
});
