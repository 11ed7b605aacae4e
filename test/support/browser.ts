// Chromium, for the tests that read a site from `file:`.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

export const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };

export const textsOf = (page: Page, selector: string) => page.locator(selector).allTextContents();

/** One browser for a test file. A test fails if a page throws, misses a file, or asks for one from elsewhere. */
export function useBrowser(folder: string) {
  const problems: string[] = [];
  let browser: Browser;

  beforeAll(async () => {
    const onPath = (process.env.PATH ?? "")
      .split(delimiter)
      .flatMap((path) => BROWSERS.map((name) => join(path, name)));
    const executablePath = [...onPath, ON_MACOS].find((path) => existsSync(path));
    if (executablePath === undefined) throw new Error("These tests need Chromium or Chrome. .ci/run installs it.");
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--no-first-run", ...OFFLINE] });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  const urlOf = (name: string) => `${pathToFileURL(folder).href}/${name}`;

  async function open(name: string, options: BrowserContextOptions = {}) {
    const page = await (await browser.newContext(options)).newPage();
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().startsWith("file:") || problems.push(request.url()));
    page.on("requestfailed", (request) => problems.push(request.url()));
    await page.goto(urlOf(name));
    return page;
  }

  return { open, urlOf };
}
