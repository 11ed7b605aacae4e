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
