// The site as a reader meets it: in Chromium, from `file:`.
import { rmSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PHONE, textsOf, useBrowser } from "../../support/browser.js";
import { SHAPES } from "../../support/doc-site.js";
import { temporaryFolder } from "../../support/folders.js";
import { runCommand } from "../../support/myst.js";

const TAG = "<img src=x onerror=window.ran=1>";
const WITH_MARKUP = {
  ".mystdoc.yml": `project_name: "</title>${TAG}"\nversion: "${TAG}"\ndoc: "${TAG}"
homepage_url: " JavaScript:window.ran=1"\nlogo_url: "javascript:window.ran=1"\n`,
  [`${TAG}.mt`]: `#doc
#| Markup ${TAG} and \`${TAG}\` </script><script>window.ran=1</script>
#|
#| [a](javascript:window.ran=1) [b](JAVA&#83;CRIPT:window.ran=1) [c](data:text/html,x) <javascript:window.ran=1>
#| ![d](picture.png) [e](https://example.com/ '" onclick="window.ran=1')
#|
#| \`\`\`">${TAG}
#| ${TAG}
#| \`\`\`
deftype Markup
  TEXT = "${TAG}"
  def head("${TAG}"); end
end
`,
};

const folder = temporaryFolder("myst-site-");
const { open, urlOf } = useBrowser(folder);

beforeAll(async () => {
  const files = { ...SHAPES, ...WITH_MARKUP };
  expect(await runCommand(["--docs", ".", "--html", folder], { files })).toMatchObject({ status: 0 });
});
afterAll(() => rmSync(folder, { recursive: true }));

const themeOf = (page: Page) => page.evaluate("getComputedStyle(document.documentElement).colorScheme");

test("a type shows its ancestors' methods in the order of lookup, without those that are hidden", async () => {
  const page = await open("Shapes.Circle.html", { javaScriptEnabled: false });
  expect(await textsOf(page, ".relations dd")).toEqual(["Shapes.Shape", "round/circle.mt"]);
  expect(await textsOf(page, "section > h3, section > .chips a")).toEqual([
    ...["From Shapes.Shape", "empty?", "name"],
    ...["From Shapes.Named", "label"],
    ...["From Shapes.Registry", "all"],
  ]);
  expect(await textsOf(page, ".signature code")).toEqual([
    "defstatic area(radius : Integer)",
    "def area",
    "def area(scale)",
    "def <=(other : Shapes.Circle)",
  ]);
  expect(await textsOf(page, "#area .signature + .signature + .prose strong")).toEqual(["exact"]);
  expect(await page.textContent("#area pre")).toMatch(/^circle = %Circle\{2\}\ncircle\.area #=>/);
});

test("links lead from doc text to a method, and on to its line of source", async () => {
  const page = await open("Shapes.html");
  await page.click(".prose a");
  await page.click(":target .to-source");
  await page.waitForURL(/#L7$/);
  expect(await page.textContent(":target")).toBe("    def area; 3.14 * @radius * @radius; end\n");
  expect(await textsOf(page, ":target .keyword")).toEqual(["def", "end"]);
});

test("search works from the keyboard, and finds inherited methods and summaries", async () => {
  const page = await open("index.html");
  const search = async (query: string) => {
    await page.fill("#search-box", query);
    return textsOf(page, "#search-results code");
  };
  expect((await search("circle empty?"))[0]).toBe("Shapes.Shape#empty?");
  expect(await page.textContent("#search-result-0")).toContain("inherited by Circle");
  expect((await search("figures"))[0]).toBe("Shapes");
  expect(await search("<=")).toEqual(["Shapes.Circle#<="]);
  expect(await search("zebra")).toEqual([]);
  expect(await page.textContent("#search-results")).toContain("Nothing matches");
  await page.keyboard.press("Escape");
  expect(await page.isHidden("#search-results")).toBe(true);

  await page.keyboard.type("/circle area");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${urlOf("Shapes.Circle.html")}#self.area`);
});

test("the theme follows the system until the reader chooses, and the choice lasts", async () => {
  const page = await open("index.html", { colorScheme: "dark" });
  expect(await themeOf(page)).toBe("dark");
  await page.click("#theme-button");
  await page.goto(urlOf("Shapes.html"));
  expect(await themeOf(page)).toBe("light");
});

test("on a phone the menu opens, and no page is wider than the screen", async () => {
  const page = await open("index.html", PHONE);
  const width = () => page.evaluate("document.documentElement.scrollWidth");
  expect([await width(), await page.isHidden("#site-menu")]).toEqual([360, true]);
  await page.tap("#menu-button");
  await page.tap("#site-menu >> text=Circle");
  await page.waitForURL(urlOf("Shapes.Circle.html"));
  expect(await width()).toBe(360);
  await page.goto(urlOf("source.round-circle.mt.html"));
  expect(await width()).toBe(360);
});

test("markup in doc text, source, file names and the project file stays text", async () => {
  const page = await open("index.html");
  const sourcePage = (await page.getAttribute(".chips a", "href")) as string;
  for (const name of ["index.html", "Markup.html", sourcePage]) {
    await page.goto(urlOf(name));
    await page.fill("#search-box", "markup");
    expect(await page.textContent("main")).toContain(TAG);
    expect(await page.textContent("#search-results")).toContain(TAG);
    expect(await page.locator("img, body script, [onclick], [onerror]").count()).toBe(0);
    const protocols = await page.evaluate<string[]>("Array.from(document.links, (link) => link.protocol)");
    expect(protocols.filter((protocol) => protocol !== "file:" && protocol !== "https:")).toEqual([]);
    expect(await page.evaluate("window.ran")).toBeUndefined();
  }
});
