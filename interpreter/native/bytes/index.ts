import type { NativeGroup } from "../declaration.js";
import { bytesTypeNatives } from "./bytes.js";
import { digestNatives } from "./digest.js";
import { encodingNatives } from "./encodings.js";
import { gzipNatives } from "./gzip.js";
import { integerNatives } from "./integers.js";
import { notationNatives } from "./notations.js";

export const bytesNatives: readonly NativeGroup<unknown>[] = [
  ...bytesTypeNatives,
  ...integerNatives,
  ...encodingNatives,
  ...notationNatives,
  ...digestNatives,
  ...gzipNatives,
];
