// A stable sort. JavaScript's own passes a pair to its comparison in either order, but Myst promises a program's `>` that
// the earlier element is on its left.

/** Whether an element must move behind one that stood later. */
export type IsAfter<Item> = (earlier: Item, later: Item) => boolean;

/** Up to this length, inserting beats merging. */
const SHORT_RUN = 8;

function sortRun<Item>(items: Item[], spare: Item[], start: number, end: number, isAfter: IsAfter<Item>): void {
  if (end - start <= SHORT_RUN) {
    for (let next = start + 1; next < end; next++) {
      const item = items[next];
      let place = next;
      for (; place > start && isAfter(items[place - 1], item); place--) items[place] = items[place - 1];
      items[place] = item;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortRun(items, spare, start, middle, isAfter);
  sortRun(items, spare, middle, end, isAfter);
  if (!isAfter(items[middle - 1], items[middle])) return;
  for (let index = start; index < middle; index++) spare[index] = items[index];
  let right = middle;
  for (let left = start, place = start; left < middle; place++) {
    items[place] = right < end && isAfter(spare[left], items[right]) ? items[right++] : spare[left++];
  }
}

export function mergeSort<Item>(items: Item[], isAfter: IsAfter<Item>): Item[] {
  sortRun(items, items.slice(), 0, items.length, isAfter);
  return items;
}
