import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

export function readProjectFile(path: string): string {
  return readFileSync(join(PROJECT, path), "utf8");
}

export function readWindowsProgram(name: string): Buffer {
  return readFileSync(join(PROJECT, "cli/shell/windows", name));
}

export const PACKAGE: { version: string; engines: { node: string } } = JSON.parse(readProjectFile("package.json"));

export const OLDEST_NODE = PACKAGE.engines.node.replace(">=", "");
