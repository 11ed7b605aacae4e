// The library's site as a newcomer meets it: in Chromium, on a desktop and on a phone.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LATEST_VERSION } from "../../../interpreter/releases.js";
import { otherNames } from "../../../interpreter/tools/docs/site/search/other-names.js";
import { PHONE, textsOf, useBrowser } from "../../support/browser.js";
import { temporaryFolder } from "../../support/folders.js";
import { writeLibrarySite } from "../../support/library-site.js";

const folder = temporaryFolder("myst-site-");
const { open, urlOf } = useBrowser(folder);

beforeAll(() => writeLibrarySite(LATEST_VERSION, folder));
afterAll(() => rmSync(folder, { recursive: true }));

const scrollOf = (page: Page) => page.evaluate<number>("scrollY");

/** Each query, and what must come first. */
const SEARCHES = {
  // Names, whole or begun, and misspelt.
  sort: "Enumerable.sort",
  flatt: "List#flatten",
  flaten: "List#flatten",
  startswith: "String#starts_with?",
  file: "File",
  puts: "Std.puts",
  "List#<=": "List#<=",
  // Inherited methods, and those that hide them.
  "List.map": "Enumerable.map",
  "list size": "List#size",
  "file puts": "IO#puts",
  "socket read line": "IO#read_line",
  "list sort by key": "Enumerable.sort_by",
  // Ruby's names.
  array: "List",
  hash: "Map",
  inject: "Enumerable.reduce",
  "Array#<<": "List#push",
  "Array.new": "List",
  "Hash#merge": "Map#merge",
  "File.exist?": "File.exists?",
  "FileUtils.mkdir_p": "Std.Dir.create",
  "Kernel#system": "Std.Process.call",
  // Plain words.
  "sort by key": "Enumerable.sort_by",
  "sort hash by value": "Map#sort_by",
  "csv headers": "Std.CSV.parse",
  shell: "Std.Process.run",
  "run command": "Std.Process.run",
  "exit code of command": "Std.Process.run",
  "exit code": "Kernel.exit",
  "json to hash": "Std.JSON.parse",
  "hash to json": "Std.JSON.generate",
  "string to integer": "String#to_i",
  "integer to string": "Integer#to_s",
  "int to float": "Integer#to_f",
  "read a file line by line": "File.each_line",
  "check if key exists in hash": "Map#has_key?",
  "how do I get the max of a list": "Enumerable.max",
  "first 3 items": "List#first",
  "web server": "Std.HTTP.serve",
  // Words from beyond the first sentence.
  "byte-order mark": "Std.Bytes#decode",
  "ISO week": "Time#to_s",
};

describe("the search", () => {
  test("puts the right result first", async () => {
    const page = await open("index.html");
    const firsts = await page.evaluate(`Object.fromEntries(${JSON.stringify(Object.keys(SEARCHES))}.map((query) => {
      const box = Object.assign(document.getElementById("search-box"), { value: query });
      box.dispatchEvent(new Event("input"));
      return [query, document.querySelector("#search-results code")?.textContent];
    }))`);
    expect(firsts).toEqual(SEARCHES);

    for (const query of ["?", "(", "__proto__", "constructor", "\\", "é", "a ".repeat(200)])
      await page.fill("#search-box", query);
  });

  test("has other names only for what the library has", () => {
    const index = readFileSync(join(folder, "search-index.js"), "utf8").replaceAll("\\u003c", "<");
    expect([...otherNames().keys()].filter((name) => !index.includes(`ame":"${name}"`))).toEqual([]);
  });

  test("keeps the reader's place and focus, however it is opened, moved through and left", async () => {
    const page = await open("String.html#split");
    await page.focus("#split .to-source");
    const place = await scrollOf(page);
    expect(place).toBeGreaterThan(2000);

    await page.keyboard.type("/list");
    await page.keyboard.press("ArrowUp");
    expect(await page.evaluate("document.getElementById('search-results').scrollTop")).toBeGreaterThan(0);
    await page.keyboard.press("Escape");
    expect([await scrollOf(page), await page.locator("#split .to-source:focus").count()]).toEqual([place, 1]);

    await page.mouse.click(1000, 28);
    await page.keyboard.type("map");
    expect(await page.isVisible("#search-results")).toBe(true);
    for (const key of ["Tab", "Shift+Tab", "Shift+Tab", "Tab", "Escape"]) await page.keyboard.press(key);
    expect([await scrollOf(page), await page.isVisible("#search-results")]).toEqual([place, false]);
  });
});

test("an outline has the inherited methods among the type's own", async () => {
  const page = await open("List.html");
  expect((await textsOf(page, ".outline a")).join(" ")).toContain(" shuffle size slice sort sort_by sum ");
  await page.click('.outline >> text="map"');
  await page.waitForURL(urlOf("Enumerable.html#map"));
});

test("a page says what a program must require, and shows no made-up value or module", async () => {
  const page = await open("index.html");
  expect(await page.textContent("#assert .needs")).toBe('Needs require "stdlib/assert.mt"');
  expect(await textsOf(page, ".listing .module")).not.toContain("EveryType");
  await page.goto(urlOf("Kernel.html"));
  expect(await page.textContent("#STDIN .signature code")).toBe("STDIN");
});

describe("on a phone", () => {
  test("the menu gives way to a result on the same page, and to Escape", async () => {
    const page = await open("List.html", PHONE);
    await page.tap("#menu-button");
    await page.fill("#search-box", "list push");
    await page.tap("#search-result-0");
    await page.waitForURL(urlOf("List.html#push"));
    const inView = "document.elementFromPoint(180, 120).closest('.member').id";
    expect([await page.evaluate(inView), await page.getAttribute("#menu-button", "aria-expanded")]).toEqual([
      "push",
      "false",
    ]);
    expect(await page.locator("#search-box:focus").count()).toBe(0);

    const place = await scrollOf(page);
    await page.tap("#menu-button");
    await page.keyboard.press("Escape");
    expect([await page.isVisible("#site-menu"), await scrollOf(page)]).toEqual([false, place]);
  });

  test("nothing is cut off, and every link outside a sentence or code is large enough for a finger", async () => {
    const page = await open("index.html", PHONE);
    for (const name of ["index", "List", "File", "Time", "Std.Process", "Std.Error", "source.list.mt"]) {
      await page.goto(urlOf(`${name}.html`));
      const faults = await page.evaluate(`(() => {
        document.querySelector(".jump")?.setAttribute("open", "");
        document.getElementById("site-menu").classList.add("open");
        const matching = (selector, test) => [...document.querySelectorAll(selector)].filter(test).map((found) => found.outerHTML);
        return [
          ...matching("html, pre, table, .signature", (block) => block.scrollWidth > block.clientWidth),
          ...matching(":is(a, button, input, summary):not(:is(.prose, code, h1, .listing dd) *)", (target) => {
            const { width, height } = target.getBoundingClientRect();
            return width > 0 && Math.min(width, height) < 44;
          }),
        ];
      })()`);
      expect(faults, name).toEqual([]);
    }
    await page.goto(urlOf("List.html"));
    await page.tap(".jump summary");
    expect(await textsOf(page, ".jump a")).toContain("sort");
  });
});
