import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { isExecutable } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { IS_WINDOWS } from "../support/platform.js";
import template from "./shim.sh";
import { areShimsCurrent, ensureShims } from "./windows/shims.js";

function shimText(home: Home): string {
  const values: Record<string, string> = {
    HOME: home.root,
    NODE: process.execPath,
    // In the bundle, this module lies beside mtenv.js.
    MTENV: join(import.meta.dirname, "mtenv.js"),
    // POSIX sh cannot make these characters without starting a process.
    TAB: "\t",
    CR: "\r",
    LF: "\n",
    BOM: "\uFEFF",
  };
  return template.replace(/'@([A-Z]+)@'/g, (_, key: string) => `'${values[key].replaceAll("'", "'\\''")}'`);
}

export function isShimCurrent(home: Home): boolean {
  if (IS_WINDOWS) return areShimsCurrent(home);
  return isExecutable(home.shim) && attempt(() => readFileSync(home.shim, "utf8")) === shimText(home);
}

export function ensureShim(home: Home): void {
  if (IS_WINDOWS) ensureShims(home);
  else if (!isShimCurrent(home)) writeFileAtomically(home.shim, shimText(home), 0o755);
}
