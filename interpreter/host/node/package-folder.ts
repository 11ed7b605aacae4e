import { existsSync } from "node:fs";
import { join } from "node:path";

/** Returns the folder of the stdlib's source, which lies beside the package's bundle, or at the top of a checkout. */
export function findStdlib(): string {
  const bundled = join(import.meta.dirname, "stdlib");
  return existsSync(bundled) ? bundled : join(import.meta.dirname, "../../../stdlib");
}
