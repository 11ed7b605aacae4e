import type { NativeGroup } from "../declaration.js";
import { enumerableIntrinsics } from "./enumerable.js";
import { listType } from "./list.js";
import { listEdits } from "./list-edits.js";
import { mapAdditions, mapType } from "./map.js";
import { rangeNatives } from "./range.js";
import { setNatives } from "./set.js";

export const collectionNatives: readonly NativeGroup<unknown>[] = [
  listType,
  listEdits,
  mapType,
  mapAdditions,
  enumerableIntrinsics,
  ...rangeNatives,
  ...setNatives,
];
