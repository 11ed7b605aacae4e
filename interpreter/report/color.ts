import type { Host, OutputStream } from "../runtime/host.js";

export function usesColor(host: Host, stream: OutputStream): boolean {
  return stream.isTerminal && !host.environment.get("NO_COLOR");
}
