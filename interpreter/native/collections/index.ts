import type { NativeGroup } from "../declaration.js";

export const collectionNatives: readonly NativeGroup<unknown>[] = [];
