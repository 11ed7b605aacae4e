// Formats the project's own Myst: the stdlib, the examples, and the fenced `myst` blocks of the manual and the tour.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "../interpreter/formatter/format.js";
import { isVersion, LATEST_VERSION, levelOf } from "../interpreter/releases.js";

const ROOT = join(import.meta.dirname, "..");
const FOLDERS = ["stdlib", "examples", "docs", "site/content"];
const MYST_BLOCK = /^(```myst(?: (\S+))?\n)(.*?)^(?=```$)/gms;

/** The paths are relative to the project's root. */
export function ownSources(): string[] {
  const below = (folder: string): string[] =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return ["README.md", ...FOLDERS.flatMap(below)].filter((path) => /\.(mt|md)$/.test(path));
}

/** A block that does not parse shows an error on purpose, and is left alone. */
function formatPage(text: string): string {
  return text.replace(MYST_BLOCK, (block, fence: string, release: string | undefined, code: string) => {
    const result = format(code, levelOf(release && isVersion(release) ? release : LATEST_VERSION));
    return "text" in result ? fence + result.text : block;
  });
}

export function formatSource(path: string): { text: string; formatted: string } {
  const text = readFileSync(join(ROOT, path), "utf8");
  if (path.endsWith(".md")) return { text, formatted: formatPage(text) };
  const result = format(text, levelOf(LATEST_VERSION), path);
  if ("text" in result) return { text, formatted: result.text };
  const [{ source, start, message }] = result.errors;
  throw new Error(`${path}:${source.lineAt(start)}: ${message}`);
}

if (process.argv[1] === import.meta.filename) {
  for (const path of ownSources()) {
    const { text, formatted } = formatSource(path);
    if (formatted !== text) writeFileSync(join(ROOT, path), formatted);
  }
}
