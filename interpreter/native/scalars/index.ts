import type { NativeGroup } from "../declaration.js";

export const scalarNatives: readonly NativeGroup<unknown>[] = [];
