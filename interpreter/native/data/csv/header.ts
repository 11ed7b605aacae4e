// Rows as Maps, by the names in a header.

import type { Runtime } from "../../../runtime/runtime.js";
import { quoteBriefly } from "../../../runtime/stringify.js";
import type { MystMap } from "../../../runtime/values/map.js";
import { toMystString } from "../../../runtime/values/strings.js";
import { type MystString, MystSymbol, type Value } from "../../../runtime/values/values.js";
import { kind, REFUSED } from "../../parameters.js";
import { CsvFault } from "./scanner.js";

export type KeyStyle = "strings" | "symbols";

export const headersOption = kind("Boolean | Symbol", (argument) =>
  typeof argument === "boolean" || argument instanceof MystSymbol ? argument : REFUSED,
);

/** Returns undefined if rows are to be Lists. */
export function keyStyleOf(runtime: Runtime, headers: boolean | MystSymbol | undefined): KeyStyle | undefined {
  if (!(headers instanceof MystSymbol)) return headers ? "strings" : undefined;
  if (headers.name === "symbols") return "symbols";
  const given = runtime.stringifier.briefInspect(headers);
  throw runtime.error("ArgumentError", `Invalid option for headers: ${given} (expected true, false or :symbols)`);
}

/** Its methods throw a CsvFault for the `line` that they are given. */
export class Header {
  private readonly keys: Value[];
  private readonly firstName: string;
  /** Spreadsheets pad rows with columns that have no name, so these have an entry only where they are filled. */
  private readonly isUnnamed: boolean[];

  constructor(
    private readonly runtime: Runtime,
    cells: readonly string[],
    style: KeyStyle,
    line: number,
  ) {
    const trimmed = cells.map((cell) => cell.trim());
    const names = style === "symbols" ? trimmed.map((name) => name.toLowerCase().replace(/\s+/g, "_")) : trimmed;
    this.firstName = quoteBriefly(trimmed[0] ?? "");
    const seen = new Set<string>();
    this.isUnnamed = names.map((name) => name === "");
    this.keys = names.map((name, column) => {
      if (!seen.has(name)) {
        seen.add(name);
        return style === "symbols" ? runtime.symbol(name) : toMystString(name);
      }
      // Only one column can have the empty name as its key, and the cells of the others must not be lost.
      if (name === "") return column;
      const advice = "rename one, or read the rows without `headers:`";
      throw new CsvFault(line, `the header has the name ${quoteBriefly(name)} twice; ${advice}`);
    });
  }

  mapOf(cells: readonly MystString[], line: number): MystMap {
    const { keys, isUnnamed } = this;
    if (cells.length > keys.length) {
      const sizes = `the row has ${cells.length} cells, but the header, which starts with ${this.firstName}, has ${keys.length}`;
      throw new CsvFault(line, `${sizes}; look for a separator that needs quotes, or for lines above the header`);
    }
    const row = this.runtime.map();
    for (let column = 0; column < keys.length; column++) {
      if (!isUnnamed[column] || cells[column]) row.set(keys[column], cells[column]);
    }
    return row;
  }
}
