// What `npm run site` writes: no link or anchor is broken, nothing comes from another host, and the manual is whole.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { buildSite } from "../../site/builder/index.js";
import { LinkedFiles } from "../../site/builder/manual/linked-files.js";
import { type SiteFiles, writeSite } from "../../site/builder/write.js";
import { openFragment } from "../../site/common/share-link.js";
import { ROOT } from "../support/manual.js";
import { VERSIONS } from "../support/versions.js";

const BASE = "https://site.invalid/sub/path/";

let files: SiteFiles;
let pages: [string, string][];
beforeAll(async () => {
  files = await buildSite();
  pages = [...files].filter(([path]) => path.endsWith(".html"));
});

/** A quote in a page's text is always escaped, and one in its JSON has a backslash. */
const valuesOf = (markup: string, attribute: string) =>
  Array.from(markup.matchAll(new RegExp(` ${attribute}="([^"]*)"`, "g")), ([, value]) =>
    value.replaceAll("&amp;", "&"),
  );

const idsByPath = new Map<string, Set<string>>();

function leadsSomewhere(address: string, from: string) {
  const { href, origin, hash } = new URL(address, BASE + from);
  if (origin !== new URL(BASE).origin) return true;
  const path = href.split("#")[0].replace(/\/$/, "/index.html").slice(BASE.length);
  const content = href.startsWith(BASE) ? files.get(path) : undefined;
  if (content === undefined) return false;
  if (!idsByPath.has(path)) idsByPath.set(path, new Set(valuesOf(content, "id")));
  const isProgram = path === "playground/index.html" && hash.startsWith("#v1.");
  return hash === "" || isProgram || idsByPath.get(path)?.has(decodeURIComponent(hash.slice(1)));
}

test("every link leads to a file of the site, and to an anchor that it has", () => {
  const broken = pages.flatMap(([path, markup]) =>
    [...new Set(valuesOf(markup, "(?:href|src|data-search-index)"))]
      .filter((address) => !leadsSomewhere(address, path))
      .map((address) => `${path}: ${address}`),
  );
  expect(broken).toEqual([]);
  const samples = ["language.html#patterns", "language.html#none", "none.html", "/manual/"];
  expect(samples.map((address) => leadsSomewhere(address, "manual/index.html"))).toEqual([true, false, false, false]);
});

test("every result of the search leads somewhere", () => {
  const [, entries] = /^const ENTRIES = (.*);$/m.exec(files.get("assets/search-index.js") ?? "") ?? [];
  const addresses: string[] = JSON.parse(entries).map(({ href }: { href: string }) => href);
  expect(new Set(addresses.map((address) => address.split("/")[0]))).toEqual(new Set(["reference", "tour", "manual"]));
  expect(addresses.filter((address) => !leadsSomewhere(address, ""))).toEqual([]);
});

test("no page loads anything from another host", () => {
  expect(
    pages.filter(([, markup]) => /<(script|link|img)\b[^>]* (src|href)="(\w+:|\/)/.test(markup)).map(([path]) => path),
  ).toEqual([]);
});

test("the manual's menu has every page of docs/, in the order of the README's table", () => {
  const [menu] = /<nav id="site-menu".*?<\/nav>/s.exec(files.get("manual/index.html") ?? "") ?? [""];
  const listed = valuesOf(menu, "href").map((name) => name.replace(/\.html$/, ".md"));
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  expect(listed).toEqual(expect.arrayContaining(docs));
  const firstCells = (readFileSync(join(ROOT, "README.md"), "utf8").match(/^\|[^|]*/gm) ?? []).join("");
  const inTable = [...new Set(firstCells.match(/(?<=\(docs\/)[\w-]+\.md/g))];
  expect(inTable.length).toBeGreaterThan(10);
  expect(listed.filter((name) => inTable.includes(name))).toEqual(inTable);
});

test("an example of the manual opens in the playground", async () => {
  const link = valuesOf(files.get("manual/language.html") ?? "", 'class="try" href')[0];
  const program = { code: expect.stringContaining("puts(") };
  expect(await openFragment(link.split("#")[1])).toMatchObject({ kind: "program", program });
});

test("each release has its stdlib, and a doc site of its own", () => {
  for (const version of VERSIONS) {
    expect(JSON.parse(files.get(`assets/stdlib-${version}.json`) ?? "")["prelude.mt"]).toBeTypeOf("string");
    expect(files.get(`${version}/index.html`)).toContain(`<small>${version}</small>`);
  }
});

test("a link to a file that the project lacks stops the build, and names the page", () => {
  expect(() => new LinkedFiles().addressFor("none.md", "docs/language.md")).toThrow(
    "docs/language.md links to none.md",
  );
});

test("writing again replaces the site's own files, and never a user's", () => {
  const folder = mkdtempSync(join(tmpdir(), "myst-site-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const read = (path: string) => readFileSync(join(folder, path));
  const picture = "manual/playground.png";
  writeSite(
    folder,
    new Map([
      ["index.html", "first"],
      [picture, files.get(picture) ?? ""],
    ]),
  );
  expect(read(picture).equals(readFileSync(join(ROOT, "docs/playground.png")))).toBe(true);
  writeFileSync(join(folder, "CNAME"), "mine");
  writeSite(folder, new Map([["index.html", "second"]]));
  expect(() => writeSite(folder, new Map([["CNAME", "ours"]]))).toThrow(/CNAME.*`npm run site` another folder/s);
  expect(`${read("index.html")} ${read("CNAME")}`).toBe("second mine");
});
