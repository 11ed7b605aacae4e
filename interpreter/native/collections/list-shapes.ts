// List: making one of a size, and giving one another shape.

import { NO_ARGUMENTS, ONE_ARGUMENT } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { findRangeType, newRange } from "../../runtime/values/ranges.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { anything, block, count, list, optional } from "../parameters.js";

/** V8 ends the process when an array that has no holes grows much longer. */
const LONGEST_FILLED = 2 ** 26;

export const listShapes = nativeType("List", list, { since: "0.8.0" });

listShapes.staticMethod(
  "filled",
  [count("size"), optional(anything("value")), block()],
  {
    doc: `A List of \`size\` times the one value, or of the block's result for each index. Use the block for rows of their own.

    List.filled(3, 0) #=> [0, 0, 0]
    List.filled(2){ |index| [index] } #=> [[0], [1]]`,
  },
  (runtime, self, size, value, make) => {
    if (size < 0) throw runtime.error("ArgumentError", "Negative size");
    if (size > LONGEST_FILLED) {
      throw runtime.error(
        "RangeError",
        `Too large to hold: ${size} elements (List.filled makes up to ${LONGEST_FILLED})`,
      );
    }
    const wantsIndex = make?.takes(1) === true;
    const items: Value[] = [];
    for (let index = 0; index < size; index++) {
      let item: Value | null = value;
      if (make) item = wantsIndex ? make.run(self, ONE_ARGUMENT, index) : make.run(self, NO_ARGUMENTS);
      if (item === null) return runtime.signals.catchBreak();
      items.push(item);
    }
    return runtime.list(items);
  },
);

listShapes.method(
  "indices",
  [],
  { doc: "The Range of its positions.\n\n    [:a, :b].indices #=> 0...2" },
  (runtime, self) => newRange(runtime.state(findRangeType), 0, self.size, true),
);

listShapes.method(
  "rotate",
  [optional(count("count"))],
  {
    doc: "A new List that starts `count` elements on, by default one, and wraps round.\n\n    [1, 2, 3].rotate #=> [2, 3, 1]\n    [1, 2, 3].rotate(-1) #=> [3, 1, 2]",
  },
  (runtime, self, distance = 1) => {
    const start = self.size === 0 ? 0 : ((distance % self.size) + self.size) % self.size;
    return runtime.list(self.toArray(start).concat(self.toArray(0, start)));
  },
);

function rowsOf(runtime: Runtime, self: MystList): MystList[] {
  return self.toArray().map((row, index) => {
    if (!(row instanceof MystList)) {
      throw runtime.error("TypeError", `transpose needs Lists, got ${runtime.stringifier.briefInspect(row)}`);
    }
    const { size } = self.at(0) as MystList;
    if (row.size === size) return row;
    const sizes = `the first has ${size}, and the one at index ${index} has ${row.size}`;
    throw runtime.error("ArgumentError", `transpose needs Lists of one size, but ${sizes}`);
  });
}

listShapes.method(
  "transpose",
  [],
  { doc: "The columns of a List of equally long rows.\n\n    [[1, 2], [3, 4]].transpose #=> [[1, 3], [2, 4]]" },
  (runtime, self) => {
    const rows = rowsOf(runtime, self);
    const columnAt = (_: unknown, index: number): Value => runtime.list(rows.map((row) => row.at(index)));
    return runtime.list(Array.from({ length: rows[0]?.size ?? 0 }, columnAt));
  },
);
