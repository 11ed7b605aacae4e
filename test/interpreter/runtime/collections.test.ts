// Lists and Maps change how they store their contents as they go. Plain arrays say what they must hold all the same.

import { describe, expect, it } from "vitest";
import { OWN_VALUES } from "../../../interpreter/runtime/abi.js";
import { MystList } from "../../../interpreter/runtime/values/list.js";
import { MystMap } from "../../../interpreter/runtime/values/map.js";
import { toFloat } from "../../../interpreter/runtime/values/numbers.js";
import { areSame } from "../../../interpreter/runtime/values/sameness.js";
import { toMystString } from "../../../interpreter/runtime/values/strings.js";
import { fuzzSeeds, Random } from "../../support/random.js";

class TestList extends MystList {
  constructor(items) {
    super();
    Object.assign(this, { items, head: 0, storage: OWN_VALUES });
  }
}

class TestMap extends MystMap {
  constructor(keys = [], values = []) {
    super();
    Object.assign(this, { keys, values, index: undefined, iterations: 0 });
  }
}

const LONG = "x".repeat(17_000);

const PLAIN_KEYS = [(n) => n, (n) => `key ${n}`, (n) => n + 0.5, (n) => [undefined, true, false, Number.NaN][n % 4]];
const OTHER_KEYS = [
  (n) => toFloat(n),
  (n) => n * 2 ** 33,
  (n) => toFloat(n * 2 ** 33),
  (n) => toMystString(`😀${n}`),
  (n) => new TestList([n % 7, toFloat(n >> 3)]),
  (n) => new TestList([n % 7, n >> 3]),
  (n) => new TestMap(["a"], [n]),
  (n) => LONG + (n % 3),
];

describe("a Map", () => {
  it("holds what a list of pairs holds, whatever is done to it and to its copies", () => {
    for (const seed of fuzzSeeds(150)) {
      const random = new Random(seed);
      const kinds = seed % 2 ? PLAIN_KEYS : [...PLAIN_KEYS, ...OTHER_KEYS];
      const range = random.pick([2, 5, 60]);
      const percentDeleted = random.pick([0, 10, 50]);
      const maps = [{ map: new TestMap(), pairs: [] }];
      for (let step = 0; step < 400; step++) {
        const { map, pairs } = random.pick(maps);
        const key = random.pick(kinds)(random.below(range));
        const at = pairs.findIndex(([known]) => areSame(known, key));
        if (map.getOr(key, "absent") !== (at < 0 ? "absent" : pairs[at][1])) expect.fail(`seed ${seed}, step ${step}`);
        if (maps.length < 4 && random.oneIn(20)) {
          const copy = new TestMap();
          copy.copyFrom(map);
          maps.push({ map: copy, pairs: pairs.map((pair) => [...pair]) });
        } else if (random.below(100) < percentDeleted) {
          expect(map.delete(key)).toBe(at < 0 ? null : pairs.splice(at, 1)[0][1]);
        } else {
          map.set(key, step);
          if (at < 0) pairs.push([key, step]);
          else pairs[at][1] = step;
        }
      }
      for (const { map, pairs } of maps) {
        expect(map.size).toBe(pairs.length);
        expect([...map], `seed ${seed}`).toEqual(pairs);
      }
    }
  });

  it("visits what a JavaScript Map visits, when it is changed meanwhile", () => {
    const visits = (map, seed) => {
      const random = new Random(seed);
      for (let key = random.pick([3, 80]); key > 0; key--) map.set(key, 0);
      const seen = [];
      for (const entry of map) {
        if (seen.push(entry) === 200) break;
        for (let count = random.below(40); count > 0; count--) map.delete(random.below(90));
        if (random.oneIn(20)) map.clear();
        for (let count = random.below(30); count > 0; count--) map.set(random.below(90), seen.length);
      }
      return seen;
    };
    for (const seed of fuzzSeeds(40))
      expect(visits(new TestMap(), seed), `seed ${seed}`).toEqual(visits(new Map(), seed));
  });

  it("keeps no room for the keys that it has lost", () => {
    const map = new TestMap();
    for (let key = 0; key < 10_000; key++) {
      map.set(key, key);
      map.delete(key - 5);
      expect(map.every(() => false)).toBe(false);
    }
    expect(map.keys.length).toBeLessThan(30);
  });
});

describe("a List", () => {
  it("holds what an array holds, whatever is done to it and to the Lists that share its store", () => {
    for (const seed of fuzzSeeds(150)) {
      const random = new Random(seed);
      const percentFloats = random.pick([0, 99, 100]);
      const element = () => (random.below(100) < percentFloats ? toFloat(random.below(20) / 2) : random.below(100));
      const start = Array.from({ length: random.pick([0, 14, 50]) }, element);
      const lists = [[new TestList([...start]), start]];
      lists[0][0].unboxFloats();
      for (let step = 0; step < 200; step++) {
        const [list, array] = random.pick(lists);
        const [value, at] = [element(), random.below(array.length + 1)];
        const keep = (...pair) => lists.splice(Math.min(random.below(5), lists.length), 1, pair);
        random.pick([
          () => [list.push(value), array.push(value)],
          () => [list.unshift(value), array.unshift(value)],
          () => [list.put(at, value), array.splice(at, 1, value)],
          () => [list.insert(at, value), array.splice(at, 0, value)],
          () => [list.edit().reverse(), array.reverse()],
          () => expect(list.pop()).toEqual(array.pop()),
          () => expect(list.shift()).toEqual(array.shift()),
          () => array.length > 0 && keep(list.tail(1, TestList), array.slice(1)),
          () => keep(list.after([value], TestList), [value, ...array]),
        ])();
      }
      for (const [list, array] of lists) expect([...list], `seed ${seed}`).toEqual(array);
    }
  });
});
