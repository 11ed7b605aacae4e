// What package-setup.ts made, for the tests of the "package" project.
import { join } from "node:path";
import { inject } from "vitest";

export { VERSIONS } from "./versions.js";

export const packed = inject("packed");
export const PACKAGE_FOLDER = join(packed.prefix, "lib/node_modules/mtenv");

/** The folder of an installed build that all tests share, and so must not change. */
export const sharedBuild = (version: string) => join(packed.home, "versions", `v${version}`);

/** A program that needs the stdlib, and what it prints. */
export const PROGRAM = 'STDOUT.puts([1, 2, 3].map { |n| n * 2 }.join("-"))\n';
export const PROGRAM_OUTPUT = "2-4-6\n";
