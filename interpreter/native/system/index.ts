import type { NativeGroup } from "../declaration.js";
import { childNatives } from "./child.js";
import { dirNatives } from "./dir.js";
import { envNatives } from "./env.js";
import { fileNatives } from "./file.js";
import { fileSystemNatives } from "./file-system.js";
import { ioNatives } from "./io.js";
import { kernelNatives } from "./kernel.js";
import { legacyIoNatives } from "./legacy-io.js";
import { lineNatives } from "./lines.js";
import { pathNatives } from "./paths.js";
import { processNatives } from "./process.js";
import { randomNatives } from "./random.js";
import { socketNatives } from "./socket.js";
import { wholeFileNatives } from "./whole-files.js";

export const systemNatives: readonly NativeGroup<unknown>[] = [
  ...kernelNatives,
  ...legacyIoNatives,
  ...ioNatives,
  ...lineNatives,
  ...socketNatives,
  ...fileNatives,
  ...wholeFileNatives,
  ...fileSystemNatives,
  ...pathNatives,
  ...dirNatives,
  ...processNatives,
  ...childNatives,
  ...envNatives,
  ...randomNatives,
];
