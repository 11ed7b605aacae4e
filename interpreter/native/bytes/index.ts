import type { NativeGroup } from "../declaration.js";
import { bytesTypeNatives } from "./bytes.js";

export const bytesNatives: readonly NativeGroup<unknown>[] = [...bytesTypeNatives];
