// Every native of every release, in the order in which they are installed.

import { bytesNatives } from "./bytes/index.js";
import { causeNatives } from "./cause.js";
import { collectionNatives } from "./collections/index.js";
import { dataNatives } from "./data/index.js";
import type { NativeGroup } from "./declaration.js";
import { functorNatives } from "./functor.js";
import { libraryIntrinsics } from "./library-intrinsics.js";
import { networkNatives } from "./network/index.js";
import { objectNatives } from "./object.js";
import { optionsNatives } from "./options/index.js";
import { protocolNatives } from "./protocol.js";
import { scalarNatives } from "./scalars/index.js";
import { specIntrinsics } from "./spec/intrinsics.js";
import { systemNatives } from "./system/index.js";
import { taskNatives } from "./tasks/task.js";

export const NATIVES: readonly NativeGroup<unknown>[] = [
  ...objectNatives,
  ...functorNatives,
  ...protocolNatives,
  ...causeNatives,
  ...libraryIntrinsics,
  ...scalarNatives,
  ...collectionNatives,
  ...systemNatives,
  ...taskNatives,
  ...specIntrinsics,
  ...dataNatives,
  ...optionsNatives,
  ...networkNatives,
  ...bytesNatives,
];
