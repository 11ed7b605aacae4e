import { nativeType } from "../declaration.js";
import { bytes } from "./value.js";

const bytesType = nativeType("Std.Bytes", bytes, {
  since: "0.8.0",
  doc: "A sequence of Integers from 0 to 255, which can be changed and is compared by content.",
});

export const bytesTypeNatives = [bytesType];
