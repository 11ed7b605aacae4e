// All that decides which version runs. Every shim is held to `mtenv active` on these.
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { writeFiles } from "./builds.js";
import * as generate from "./generators.js";

const sometimes = <Value>(value: fc.Arbitrary<Value>, oneIn: number) =>
  fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant(undefined) }, value);
const saved = (file: fc.Arbitrary<Buffer>) => fc.oneof({ weight: 3, arbitrary: file }, generate.mutated(file));

export const situation = fc.record({
  names: fc.subarray([...generate.RELEASE_NAMES, ...generate.OTHER_NAMES], { minLength: 6 }),
  hasSystem: fc.boolean(),
  variable: sometimes(generate.request, 6),
  pins: fc.record({
    "inner/.myst-version": sometimes(saved(generate.pinFile), 2),
    "inner/.tool-versions": sometimes(saved(generate.toolVersionsFile), 2),
    ".myst-version": sometimes(saved(generate.pinFile), 2),
  }),
  global: sometimes(saved(generate.pinFile), 1),
});

/** Writes the files that have content, and removes the others. */
export function arrangeFiles(folder: string, files: Record<string, Buffer | undefined>) {
  for (const [path, content] of Object.entries(files)) {
    if (content) writeFiles(folder, { [path]: content });
    else rmSync(join(folder, path), { force: true });
  }
}
