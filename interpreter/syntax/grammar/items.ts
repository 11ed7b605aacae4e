// Lists of items between brackets: arguments, parameters, elements and entries.

import type { Parser } from "../parser.js";
import type { TokenKind } from "../tokens.js";

/** Takes the comma between two items, and the line feeds around it. It tells whether another item is due. */
export function acceptComma(parser: Parser, closer: TokenKind): boolean {
  if (parser.kind === closer) return false;
  parser.skipNewlines();
  if (!parser.accept(",")) return false;
  parser.skipNewlines();
  if (parser.kind !== closer) return true;
  parser.requireFeature("trailingCommas");
  return false;
}

/** Takes an opening bracket and the line feeds after it. It tells whether an item is due. */
export function openItems(parser: Parser, closer: TokenKind, construct: "list" | "brackets" = "brackets"): boolean {
  parser.open(construct, closer);
  parser.skipNewlines();
  return parser.kind !== closer;
}

export function closeItems(parser: Parser, closer: TokenKind): void {
  if (parser.kind === closer) parser.close();
  else parser.unexpected(`\`,\` or \`${closer}\``);
}

/** Every list starts as this one, which saves allocating it. `append` never changes an empty list. */
export const NO_ITEMS: never[] = [];

/**
 * Adds an item to a list, and gives the list to go on with. Most lists of a tree have one or two items, and `push`
 * would reserve room for seventeen, all of which the garbage collector then has to copy.
 */
export function append<Item>(list: Item[], item: Item): Item[] {
  const { length } = list;
  if (length === 0) return [item];
  if (length === 1) return [list[0], item];
  if (length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}
