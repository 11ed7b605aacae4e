import type { NativeGroup } from "../declaration.js";

export const dataNatives: readonly NativeGroup<unknown>[] = [];
