// The manual's pages, in the order of the README's table.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, readProjectFile } from "../../../installers/builder/project.js";
import { parseDocument, type Token } from "../markdown.js";
import { README } from "./linked-files.js";

/** For each table, the Markdown files that the first cells of its rows link to. */
function pagesInTables(tokens: readonly Token[]): string[][] {
  const tables: string[][] = [];
  tokens.forEach(({ type }, index) => {
    if (type === "table_open") tables.push([]);
    if (type !== "tr_open") return;
    const addresses = (tokens[index + 2].children ?? []).map((token) => String(token.attrGet("href")).split("#")[0]);
    tables.at(-1)?.push(...addresses.filter((address) => /^[^:]+\.md$/.test(address)));
  });
  return tables;
}

/** Gives their paths in the project. A page of docs/ that the table lacks comes last. */
export function chapterPaths(): string[] {
  const tables = pagesInTables(parseDocument(readProjectFile(README), README).tokens);
  const all = readdirSync(join(PROJECT, "docs")).filter((name) => name.endsWith(".md"));
  return [...new Set([README, ...tables.flat(), ...all.sort().map((name) => `docs/${name}`)])];
}
