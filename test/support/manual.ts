// The pages of the manual: the Markdown files at the project's root and in docs/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";

export const ROOT = join(import.meta.dirname, "../..");
const markdownFilesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
export const PAGES = [...markdownFilesIn(ROOT), ...markdownFilesIn(join(ROOT, "docs"))];

export const blocksOf = (page: string) => new MarkdownIt({ html: true }).parse(readFileSync(page, "utf8"), {});
