// The manual is held to the product: its examples run, and its links lead somewhere.
// A `myst` block is a program that must exit 0, and an `output` block after it is what it prints.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { isVersion, LATEST_VERSION } from "../interpreter/releases.js";
import { runCommand } from "./support/myst.js";

const ROOT = join(import.meta.dirname, "..");
const markdownFilesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const PAGES = [...markdownFilesIn(ROOT), ...markdownFilesIn(join(ROOT, "docs"))];

const blocksOf = (page: string) => new MarkdownIt({ html: true }).parse(readFileSync(page, "utf8"), {});

/** "```myst" runs on the latest release, "```myst 0.6.2" on that one, and "```myst fragment" not at all. */
function examplesIn(page: string) {
  const fences = blocksOf(page).filter(({ type }) => type === "fence");
  let files: Record<string, string> = {};
  return fences.flatMap(({ info, content, map }, index) => {
    const [language, release = LATEST_VERSION] = info.trim().split(/\s+/);
    if (language !== "myst" || release === "fragment") return [];
    const next = fences[index + 1];
    const output = next?.info.trim() === "output" ? next.content : undefined;
    // An example whose first line is a comment such as "# shapes.mt" is that file, for those after it too.
    const name = /^# ([\w/]+\.mt)\n/.exec(content)?.[1] ?? "main.mt";
    files = { ...files, [name]: content };
    return [{ place: `${relative(ROOT, page)}:${(map?.[0] ?? 0) + 1}`, release, name, files, output }];
  });
}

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

describe("examples", () => {
  test.each(PAGES.flatMap(examplesIn).map((example) => [example.place, example] as const))(
    "%s",
    async (_place, { release, name, files, output }) => {
      if (!isVersion(release)) throw new Error(`"${release}" is neither a release nor "fragment".`);
      const { status, stdout, stderr } = await runCommand([name], { release, files });
      expect(status, stderr).toBe(0);
      // A fenced block cannot show that the last line lacks its line feed.
      if (output !== undefined) expect(stdout.replace(/(?<=[^\n])$/, "\n")).toBe(output);
    },
  );
});

describe("links", () => {
  test.each(PAGES.map((page) => [relative(ROOT, page), page]))("%s", (_name, page) => {
    expect(relativeLinksIn(page).filter((address) => !resolves(address, page))).toEqual([]);
  });
});
