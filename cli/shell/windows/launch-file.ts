// NAME.launch tells shim.c, copied as NAME.exe, what to start. Its lines are the file that holds Node's path, the
// script, and for Myst the flags of Node. A path that starts with a dot is taken from the program's folder.
import { dirname, resolve } from "node:path";
import { readStart } from "../../support/disk.js";

/**
 * node.exe has 8 MB of stack, and V8 crashes if it is promised too much of that. The other flags are those of
 * installers/launcher/myst.sh, which explains them. test/windows-rules.test.ts keeps the two lists alike.
 */
export const MYST_NODE_FLAGS = [
  "--stack-size=7000",
  "--min-semi-space-size=8",
  "--max-inlined-bytecode-size=2000",
  "--max-inlined-bytecode-size-cumulative=3000",
  "--max-valid-polymorphic-map-count=12",
  "--max-optimized-bytecode-size=600000",
];

export function launchText(nodeFile: string, script: string, mystFlags: string[] = []): string {
  return `${nodeFile}\n${script}\n${mystFlags.join(" ")}\n`;
}

export function launchFileOf(program: string): string {
  return program.replace(/(\.exe)?$/i, ".launch");
}

/** What a program starts, if it is a copy of shim.exe. */
export function scriptOf(program: string): string | undefined {
  const [, script] = readStart(launchFileOf(program)).toString().split(/\r?\n/);
  return script ? resolve(dirname(program), script) : undefined;
}
