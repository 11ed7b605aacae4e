import type { NativeGroup } from "../declaration.js";
import { characterSets } from "./character-sets.js";
import { floatType } from "./float.js";
import { integerType } from "./integer.js";
import { mathModule } from "./math.js";
import { nilBooleanSymbolNatives } from "./nil-boolean-symbol.js";
import { stringType } from "./string.js";
import { stringConversions } from "./string-conversions.js";
import { stringEdits } from "./string-edits.js";
import { stringSearch } from "./string-search.js";

export const scalarNatives: readonly NativeGroup<unknown>[] = [
  ...nilBooleanSymbolNatives,
  integerType,
  floatType,
  mathModule,
  stringType,
  stringSearch,
  stringEdits,
  characterSets,
  stringConversions,
];
