// The site as a reader meets it: in Chromium, from `file:`.
import { existsSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { SHAPES } from "../../support/doc-site.js";
import { temporaryFolder } from "../../support/folders.js";
import { runCommand } from "../../support/myst.js";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };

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
const problems: string[] = [];
let browser: Browser;

beforeAll(async () => {
  const files = { ...SHAPES, ...WITH_MARKUP };
  expect(await runCommand(["--docs", ".", "--html", folder], { files })).toMatchObject({ status: 0 });
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((path) => BROWSERS.map((name) => join(path, name)));
  const executablePath = [...onPath, ON_MACOS].find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error("These tests need Chromium or Chrome. .ci/run installs it.");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--no-first-run", ...OFFLINE] });
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(problems.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const urlOf = (name: string) => pathToFileURL(join(folder, name)).href;
const textsOf = (page: Page, selector: string) => page.locator(selector).allTextContents();
const themeOf = (page: Page) => page.evaluate("getComputedStyle(document.documentElement).colorScheme");

async function open(name: string, options: BrowserContextOptions = {}) {
  const page = await (await browser.newContext(options)).newPage();
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("requestfailed", (request) => problems.push(request.url()));
  await page.goto(urlOf(name));
  return page;
}

test("a type shows its ancestors' methods in the order of lookup, without those that are hidden", async () => {
  const page = await open("Shapes.Circle.html", { javaScriptEnabled: false });
  expect(await textsOf(page, ".relations dd")).toEqual(["Shapes.Shape", "round/circle.mt"]);
  expect(await textsOf(page, "section > h3, section > .chips a")).toEqual([
    ...["From Shapes.Shape", "empty?", "name"],
    ...["From Shapes.Named", "label"],
    ...["Static methods from Shapes.Registry", "all"],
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
  expect(await search("circle empty?")).toEqual(["Shapes.Shape#empty?"]);
  expect(await search("figures")).toEqual(["Shapes"]);
  expect(await search("<=")).toEqual(["Shapes.Circle#<="]);
  expect(await search("zebra")).toEqual([]);
  expect(await page.textContent("#search-results")).toContain("Nothing matches");
  await page.keyboard.press("Escape");
  expect(await page.isHidden("#search-results")).toBe(true);

  await page.keyboard.type("/circle area");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${urlOf("Shapes.Circle.html")}#area`);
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
