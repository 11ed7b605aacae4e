import type { Codecs } from "../system.js";
import { NODE_BYTE_CODECS } from "./byte-codecs.js";

export const NODE_CODECS: Codecs = {
  ...NODE_BYTE_CODECS,
  sha256: (bytes) => process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("hex"),
};
