// Lays Lists, Maps and records out as the rows of a file that a spreadsheet may open.

import type { Runtime } from "../../../runtime/runtime.js";
import { isRecord, recordAsMap } from "../../../runtime/types/records.js";
import { MystList } from "../../../runtime/values/list.js";
import { MystMap } from "../../../runtime/values/map.js";
import { isNumeric } from "../../../runtime/values/numbers.js";
import { isString, textOf, toMystString } from "../../../runtime/values/strings.js";
import { MystSymbol, type Value } from "../../../runtime/values/values.js";

const FORMULA_START = /^[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-](?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function textIn(value: Value): string | undefined {
  if (value instanceof MystSymbol) return value.name;
  return isString(value) ? textOf(value) : undefined;
}

/** Makes a spreadsheet show a cell as text if it would otherwise run it. */
export function disarmed(runtime: Runtime, cell: Value): Value {
  if (isNumeric(cell)) return cell;
  const written = runtime.stringifier.stringOf(cell);
  const text = textOf(written);
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? toMystString(`'${text}`) : written;
}

/** A column named by a String also finds the Symbol of that name, and the other way round. */
function cellOf(runtime: Runtime, row: MystMap, column: Value): Value {
  const name = row.has(column) ? undefined : textIn(column);
  if (name === undefined) return row.get(column);
  return row.get(column instanceof MystSymbol ? toMystString(name) : runtime.symbol(name));
}

function checkedRow(runtime: Runtime, row: Value): MystList | MystMap {
  if (row instanceof MystList || row instanceof MystMap) return row;
  if (isRecord(row)) return recordAsMap(runtime, row);
  throw runtime.error(
    "TypeError",
    `CSV.write needs Lists or Maps as rows, got ${runtime.stringifier.briefInspect(row)}`,
  );
}

/** Returns the cells of each line. `headers` names the columns, or says whether the first Map's keys are written. */
export function tableOf(runtime: Runtime, given: MystList, headers: MystList | boolean): Value[][] {
  const rows = given.toArray().map((row) => checkedRow(runtime, row));
  const firstMap = rows.find((row) => row instanceof MystMap);
  const columns = headers instanceof MystList ? headers.toArray() : Array.from(firstMap ?? [], ([key]) => key);
  const lines = rows.map((row) =>
    row instanceof MystList ? row.toArray() : columns.map((column) => cellOf(runtime, row, column)),
  );
  return headers !== false && columns.length > 0 ? [columns, ...lines] : lines;
}
