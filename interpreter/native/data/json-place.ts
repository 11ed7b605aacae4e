// Says where in a value the JSON writer met a text. It searches after the fact, so that writing need keep no path.
import { quoteBriefly } from "../../runtime/stringify.js";
import { MystList } from "../../runtime/values/list.js";
import type { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { MystSymbol, type Value } from "../../runtime/values/values.js";

type Entry = readonly [key: Value, value: Value];

function* entriesOf(structure: MystList | MystMap): Generator<Entry> {
  if (structure instanceof MystList)
    for (let index = 0; index < structure.size; index++) yield [index, structure.at(index)];
  else yield* structure;
}

const spells = (value: unknown, text: string): boolean =>
  value instanceof MystSymbol ? value.name === text : isString(value as Value) && textOf(value as string) === text;

function subscript(key: Value): string {
  if (key instanceof MystSymbol) return `[:${key.name}]`;
  return `[${isString(key) ? quoteBriefly(textOf(key)) : key}]`;
}

/** Returns words such as `the text at [0]["name"]`. `open` has the Lists and Maps around the text, outermost first. */
export function placeOfText(text: string, open: readonly (MystList | MystMap)[]): string {
  let path = "";
  const described = (noun: string, preposition: string): string => (path ? `${noun} ${preposition} ${path}` : noun);
  for (const [depth, structure] of open.entries()) {
    for (const [key, value] of entriesOf(structure)) {
      if (spells(key, text)) return described(`the key ${quoteBriefly(text)}`, "in");
      if (depth + 1 < open.length ? value !== open[depth + 1] : !spells(value, text)) continue;
      path += subscript(key);
      break;
    }
  }
  return described("the text", "at");
}
