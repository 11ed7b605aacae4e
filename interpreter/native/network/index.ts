import type { NativeGroup } from "../declaration.js";
import { httpClientIntrinsics } from "./http-client.js";
import { httpMessageNatives } from "./http-messages.js";
import { httpServerNatives } from "./http-server.js";
import { tcpServerNatives } from "./tcp-server.js";
import { urlIntrinsics } from "./url.js";

export const networkNatives: readonly NativeGroup<unknown>[] = [
  ...tcpServerNatives,
  ...urlIntrinsics,
  ...httpClientIntrinsics,
  ...httpServerNatives,
  ...httpMessageNatives,
];
