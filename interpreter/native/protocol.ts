import { Protocol } from "../runtime/types/containers.js";
import { nativeType } from "./declaration.js";
import { kind, REFUSED } from "./parameters.js";

const protocol = kind("Protocol", (value) => (value instanceof Protocol ? value : REFUSED));

const protocolType = nativeType("Protocol", protocol, {
  since: "0.7.0",
  isHidden: true,
  doc: "What `protocol` defines: the method heads that a type must have to conform.",
});

protocolType.method("to_s", [], { doc: 'Its name.\n\n    Enumerable.Each.to_s #=> "Each"' }, (_, self) => self.name);

export const protocolNatives = [protocolType];
