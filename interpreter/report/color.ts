import type { Host, OutputStream } from "../host/host.js";

export function usesColor(host: Host, stream: OutputStream): boolean {
  return stream.isTerminal && !host.environment.get("NO_COLOR");
}
