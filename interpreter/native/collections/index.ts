import type { NativeGroup } from "../declaration.js";
import { digNatives } from "./dig.js";
import { enumerableIntrinsics } from "./enumerable.js";
import { listType } from "./list.js";
import { listEdits } from "./list-edits.js";
import { listShapes } from "./list-shapes.js";
import { mapAdditions, mapType } from "./map.js";
import { mapEdits } from "./map-edits.js";
import { rangeNatives } from "./range.js";
import { setNatives } from "./set.js";

export const collectionNatives: readonly NativeGroup<unknown>[] = [
  listType,
  listEdits,
  listShapes,
  mapType,
  mapAdditions,
  mapEdits,
  ...digNatives,
  enumerableIntrinsics,
  ...rangeNatives,
  ...setNatives,
];
