// The manual's links lead somewhere, and it lists every release. test/shipped/manual.test.ts runs its examples.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { blocksOf, PAGES, ROOT } from "./support/manual.js";
import { VERSIONS } from "./support/versions.js";

/** As GitHub makes them from the headings. */
function anchorsIn(page: string) {
  const anchors = new Set<string>();
  blocksOf(page).forEach(({ type }, index, blocks) => {
    if (type !== "heading_open") return;
    const text = blocks[index + 1].children?.map(({ content }) => content).join("") ?? "";
    const stem = text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = stem;
    for (let copy = 1; anchors.has(anchor); copy++) anchor = `${stem}-${copy}`;
    anchors.add(anchor);
  });
  return anchors;
}

function relativeLinksIn(page: string) {
  return blocksOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
    .map((address) => decodeURI(String(address)))
    .filter((address) => !/^[a-z]+:/.test(address));
}

function resolves(address: string, page: string) {
  const [path, anchor] = address.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return existsSync(target) && (anchor === undefined || !target.endsWith(".md") || anchorsIn(target).has(anchor));
}

describe("links", () => {
  test.each(PAGES.map((page) => [relative(ROOT, page), page]))("%s", (_name, page) => {
    expect(relativeLinksIn(page).filter((address) => !resolves(address, page))).toEqual([]);
  });
});

test("a link to a missing page or heading is noticed", () => {
  const readme = join(ROOT, "README.md");
  expect(relativeLinksIn(readme)).toContain("docs/language.md");
  const addresses = ["docs/language.md#error-types", "docs/language.md#none", "docs/none.md"];
  expect(addresses.map((address) => resolves(address, readme))).toEqual([true, false, false]);
});

test("the first table of docs/releases.md has a row for each release", () => {
  const [table] = readFileSync(join(ROOT, "docs/releases.md"), "utf8").match(/^(\|.*\n)+/m);
  expect(table.match(/(?<=^\| )\d+\.\d+\.\d+/gm)).toEqual(VERSIONS);
});
