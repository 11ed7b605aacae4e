import { existsSync } from "node:fs";
import { join } from "node:path";

/** Returns the folder of the stdlib's source, which lies beside the package's bundle, or at the top of a checkout. */
export function findStdlib(): string {
  const bundled = join(import.meta.dirname, "stdlib");
  return existsSync(bundled) ? bundled : join(import.meta.dirname, "../../../stdlib");
}

/** Returns the path of the package's bundle, unless this code runs from a checkout or from inside another bundle. */
export function findBundle(): string | undefined {
  const [bundle, marker] = ["index.js", "stdlib/prelude.mt"].map((name) => join(import.meta.dirname, name));
  return existsSync(bundle) && existsSync(marker) ? bundle : undefined;
}
