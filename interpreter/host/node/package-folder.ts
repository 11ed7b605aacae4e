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

/** The package has the latest release's stdlib here, compiled, since compiling it is most of a VM's start. */
export const COMPILED_STDLIB_FILE = "compiled-stdlib.js";

/** Returns what COMPILED_STDLIB_FILE exports, unless this code runs from a checkout or from inside another bundle. */
export function loadCompiledStdlib(): unknown {
  const path = join(import.meta.dirname, COMPILED_STDLIB_FILE);
  return existsSync(path) ? process.getBuiltinModule("node:module").createRequire(path)(path) : undefined;
}
