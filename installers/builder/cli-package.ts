import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleCli } from "../bundle-cli.js";
import { licensesFor } from "./licenses.js";

/** Writes mtenv to a folder, with the licences of the libraries in it. */
export async function writeCliPackage(folder: string): Promise<void> {
  const inputs = await bundleCli(folder);
  writeFileSync(join(folder, "LICENSE"), licensesFor(inputs));
}
