import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleCli } from "../bundle-cli.js";
import { bundle } from "./bundle.js";
import { licensesFor } from "./licenses.js";

/** Writes mtenv to a folder, with the licences of every library that it can reach. */
export async function writeCliPackage(folder: string): Promise<void> {
  const [{ inputs }] = await Promise.all([
    bundle({
      entryPoints: ["cli/mtenv.ts"],
      format: "esm",
      minify: false,
      loader: { ".sh": "text" },
      external: ["typescript"],
      logLevel: "error",
    }),
    bundleCli(folder),
  ]);
  writeFileSync(join(folder, "LICENSE"), licensesFor(inputs));
}
