import type { NativeGroup } from "../declaration.js";

export const systemNatives: readonly NativeGroup<unknown>[] = [];
