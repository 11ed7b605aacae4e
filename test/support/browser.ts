// Chromium, for the tests that read a site from `file:` or from a server on loopback.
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

export const onPath = (names: string[]) =>
  (process.env.PATH ?? "").split(delimiter).flatMap((path) => names.map((name) => join(path, name)));

export function launchChromium() {
  const executablePath = [...onPath(BROWSERS), ON_MACOS].find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error("These tests need Chromium or Chrome. .ci/run installs it.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--no-first-run", ...OFFLINE] });
}

/** One browser for a test file. A test fails if a page throws, misses a file, or asks for one from elsewhere. */
export function useBrowser(folder: string | { readonly url: string }) {
  const problems: string[] = [];
  let browser: Browser;

  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  const urlOf = (name: string) => (typeof folder === "string" ? `${pathToFileURL(folder).href}/` : folder.url) + name;
  const isOwn = (url: string) =>
    typeof folder === "string" ? url.startsWith("file:") : url.startsWith(folder.url) || url.startsWith("blob:");

  async function open(name: string, options: BrowserContextOptions = {}) {
    const page = await (await browser.newContext(options)).newPage();
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => isOwn(request.url()) || problems.push(request.url()));
    page.on("response", (response) => response.status() < 400 || problems.push(response.url()));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
    // Leaving a served page cancels its downloads, so there only a response says that a file is missing.
    page.on("requestfailed", (request) => typeof folder === "string" && problems.push(request.url()));
    await page.goto(urlOf(name), { timeout: 0 });
    return page;
  }

  return { open, urlOf };
}
