// The site as `npm run site` writes it, served under a sub-path on loopback. A test fails if a page asks another host
// for anything. It runs in Chromium, and what depends on the JavaScript engine also in Firefox if that is installed.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { crc32, gzipSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { WORKING_FOLDER } from "../../site/common/program.js";
import { fragmentFor } from "../../site/common/share-link.js";
import { PHONE, textsOf, useBrowser } from "../support/browser.js";
import { appliesTo, type Case, findFault, type Outcome, readCases } from "../support/cases.js";
import { evaluateInFirefox, FIREFOX } from "../support/firefox.js";
import { ROOT } from "../support/manual.js";
import {
  codeIn,
  eventually,
  outputOnceEnded,
  PATIENCE,
  run,
  runInWorker,
  textOf,
  write,
} from "../support/playground.js";
import { serveSite } from "../support/site-server.js";
import { VERSIONS } from "../support/versions.js";

const folder = mkdtempSync(join(tmpdir(), "myst-site-"));
const server = await serveSite(folder);
const browser = useBrowser(server);
const [{ fragment: STORED_LINK }] = JSON.parse(readFileSync(join(ROOT, "test/fixtures/share-links-1.json"), "utf8"));

beforeAll(() => promisify(execFile)("npm", ["run", "--silent", "site", "--", folder], { cwd: ROOT }));
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true, maxRetries: 10 });
});

async function whenReady(page: Page) {
  page.setDefaultTimeout(PATIENCE);
  await page.locator(".cm-content").waitFor();
  return page;
}

const open = async (path = "playground/", options: BrowserContextOptions = {}) =>
  whenReady(await browser.open(path, options));

/** Opens a page's address in another tab of the same browser. */
async function openBeside(page: Page) {
  const other = await page.context().newPage();
  await other.goto(page.url(), { timeout: PATIENCE });
  return whenReady(other);
}

async function reload(page: Page) {
  await page.reload();
  await whenReady(page);
}

const focusedId = (page: Page) => page.evaluate(() => document.activeElement?.id || document.activeElement?.className);

/**
 * The cases that need only what the playground has: one file, its input, a shallow stack and no other process.
 * None reads the clock, which a browser blurs.
 */
function sampleOfCases(every: number) {
  const suites = ["language", "library", "programs", "releases", "next", "0.8"];
  const fitting = readCases(suites.map((name) => join(ROOT, "test/conformance", name))).filter(
    ({ files, args, env }) =>
      `${Object.keys(files)} ${args} ${Object.values(env)}` === "main.mt main.mt UTC,1" &&
      !/Process|Task|parallel_|Socket|TCP|HTTP|ENV|sleep|Time\.(now|mono)|\/dev\/|\d_?000\b/.test(files["main.mt"]),
  );
  // By name, so that a new case does not change which others are chosen.
  return fitting.filter(({ name }) => crc32(name) % every === 0);
}

const programOf = (one: Case) => ({
  code: one.files["main.mt"],
  stdin: one.stdin,
  release: VERSIONS.findLast((version) => appliesTo(one, version)) ?? LATEST_VERSION,
});

const faultsOf = (cases: Case[], outcomes: Outcome[]) =>
  cases.flatMap((one, index) => {
    const fault = findFault(one, outcomes[index], WORKING_FOLDER);
    return fault ? `${one.name}: ${fault}` : [];
  });

const latest = (code: string) => ({ code, stdin: "", release: LATEST_VERSION });

/** These meet the stack or the limits of the JavaScript engine. Each has what it must give. */
const ENGINE_CHECKS = Object.entries({
  "def where; callinfo[:line]; end\ndef outer\n  1\n  [1].map { |_| where }\nend\nputs(where, outer)": {
    stdout: "6\n[4]\n",
  },
  "def hot(n)\n  n == 200_000 && callinfo[:line]\nend\ndef outer(n)\n  hot(n)\nend\nputs((0..200_000).map(&outer).last)":
    { stdout: "5\n" },
  "def down(n)\n  down(n + 1) + 1\nend\ndown(0)": { stderr: expect.stringMatching(/Stack overflow\n.*main\.mt:2:3/) },
  "def down(n); down(n + 1) + 1; end\ndef try\n  down(0)\nrescue _ : StackOverflow\n  :rescued\nend\nputs(try)": {
    stdout: "rescued\n",
  },
  "def down(0); 0; end\ndef down(n); down(n - 1) + 1; end\nputs(down(500))": { stdout: "500\n" },
  'def octal\n  "010".to_i\nend\noctal': { stderr: expect.stringContaining("at /play/main.mt:2:9") },
  'text = "x"\nwhile true; text += text; end': { stderr: expect.stringMatching(/String too large\n.*main\.mt:2:/) },
  'sleep(0.01)\nputs(Digest.md5(""), CSV.parse("a,b"))': { stdout: "d41d8cd98f00b204e9800998ecf8427e\n[[a,b]]\n" },
}).map(([code, expected]) => ({ program: latest(code), expected }));

const ENGINE_PROGRAMS = ENGINE_CHECKS.map(({ program }) => program);
const ENGINE_OUTCOMES = ENGINE_CHECKS.map(({ expected }) => expected);

describe("running", () => {
  test("the first load, to the end of a run, is under 500 KB, and another release is fetched when it is chosen", async () => {
    server.sent.length = 0;
    const page = await open();
    expect(await run(page)).toContain("Hello, world!");
    expect(server.sent.reduce((sum, { bytes }) => sum + gzipSync(bytes).length, 0)).toBeLessThan(500_000);
    const libraries = () => server.sent.map(({ path }) => path).filter((path) => path.includes("stdlib"));
    expect(libraries()).toEqual([`assets/stdlib-${LATEST_VERSION}.json`]);

    expect(await textsOf(page, "#releases option")).toEqual(VERSIONS.toReversed().map((version) => `Myst ${version}`));
    await page.selectOption("#releases", "0.6.2");
    expect(await run(page, "STDOUT.puts(1)\nputs(2)")).toMatch(
      /^1\nUncaught Exception: No variable or method `puts`.*choose the release from the menu\.$/s,
    );
    expect(libraries().slice(1)).toEqual(["assets/stdlib-0.6.2.json"]);
  });

  test("a program reads the input, and its output is only ever text", async () => {
    const page = await open();
    const markup = '<img src=x onerror="document.title=1"><b>&amp;</b>';
    await page.fill("#stdin", markup);
    expect(await run(page, "line = gets\nputs(line)\nwarn(line)\nexit(3)")).toBe(`${markup}\n${markup}\n`);
    expect(await page.locator("#output :is(img, b)").count()).toBe(0);
    expect(await textOf(page, "#status")).toBe("Ended with status 3");
  });

  test("colours are left out, and a stack overflow says that a browser differs", async () => {
    const page = await open();
    expect(await run(page, 'require "stdlib/colored.mt"\nputs(Color.colored("ok", :green))')).toBe("ok\n");
    await run(page, "def down(n); down(n + 1) + 1; end\ndown(0)");
    expect(await textOf(page, "#output .notice")).toContain("A browser allows only a few thousand nested calls");
  });

  test("Stop ends an endless loop or a sleep, and the editor is served meanwhile", async () => {
    const page = await open();
    for (const endless of ["while true; end", "sleep(100_000)"]) {
      await write(page, `print("started")\n${endless}`);
      await page.click("#run");
      await eventually(() => textOf(page, "#output")).toBe("started");
      await write(page, "puts( 1+2 )");
      await page.click("#format");
      await eventually(() => codeIn(page)).toBe("puts(1 + 2)\n");
      expect(await textOf(page, "#status")).toBe("Running…");
      await page.click("#stop");
      expect(await textOf(page, "#status")).toBe("Stopped");
      await eventually(() => page.workers().length).toBe(1);
    }
    expect(await run(page)).toBe("3\n");
  });

  test("a flood of output is cut with a notice", async () => {
    const page = await open();
    await write(page, 'while true; puts("again"); end');
    await page.click("#run");
    await page.locator("#output .notice").waitFor();
    await page.click("#stop");
    expect(await textOf(page, "#output")).toBe(
      `${"again\n".repeat(5000)}The output was cut after 5,000 lines. The rest is not shown.`,
    );
  });

  test("an error's place is a link to its line, and the emitted JavaScript can be seen", async () => {
    const page = await open();
    for (const [code, marked] of [
      ['def shout(text)\n  "🌫".nope\nend\nshout(1)', '  "🌫".@nope'],
      ["x = 1\ny = )", "y = @)"],
    ]) {
      await run(page, code);
      await page.locator("#output").getByRole("link").first().click();
      await page.keyboard.insertText("@");
      await eventually(async () => (await codeIn(page)).split("\n")[1]).toBe(marked);
    }
    await page.click("#javascript-tab");
    await eventually(() => textOf(page, "#javascript")).toContain("does not compile");
    await write(page, 'def shout; "<b>loud"; end');
    await eventually(() => textOf(page, "#javascript")).toMatch(/function .*"<b>loud"/s);
    await run(page);
    expect([await page.isVisible("#output"), await page.isVisible("#javascript")]).toEqual([true, false]);
  });

  test("a release that cannot be fetched says so, and can be tried again", async () => {
    const page = await open();
    await page.route("**/stdlib-0.7.0.json", (route) => route.abort());
    await page.selectOption("#releases", "0.7.0");
    expect(await run(page, "puts(7)")).toContain("Check the connection");
    await page.unrouteAll({ behavior: "wait" });
    await eventually(() => run(page)).toBe("7\n");
  });

  test("a sample of the conformance cases passes in the worker, and traces are exact", async () => {
    const page = await open("playground/", { timezoneId: "UTC" });
    const cases = sampleOfCases(Number(process.env.EVERY_NTH_CASE ?? 8));
    expect(cases.length).toBeGreaterThan(50);
    expect(faultsOf(cases, await page.evaluate(runInWorker, cases.map(programOf)))).toEqual([]);
    expect(await page.evaluate(runInWorker, ENGINE_PROGRAMS)).toMatchObject(ENGINE_OUTCOMES);
  });
});

describe("keeping and sharing", () => {
  const stateOf = async (page: Page) => [
    await codeIn(page),
    await page.inputValue("#stdin"),
    await page.inputValue("#releases"),
  ];

  test("a reload keeps the work, and neither an example nor another tab replaces it", async () => {
    const page = await open();
    await write(page, "puts(:mine)");
    await page.fill("#stdin", "input");
    await page.selectOption("#releases", "0.7.0");
    const mine = ["puts(:mine)", "input", "0.7.0"];

    const other = await openBeside(page);
    expect(await stateOf(other)).toEqual(mine);
    await write(other, "puts(:other)");
    await other.close();
    await reload(page);
    expect(await stateOf(page)).toEqual(mine);

    await page.selectOption("#programs", "example=calendar");
    await eventually(() => page.inputValue("#releases")).toBe("0.6.2");
    await page.selectOption("#programs", "");
    await eventually(() => stateOf(page)).toEqual(mine);
  });

  /** Whether the browser would ask before it left the page. */
  const isGuarded = (page: Page) =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

  test("a tab hears that another has changed its program, and can show either version", async () => {
    const page = await open();
    await write(page, "puts(:mine)");
    expect(await isGuarded(page)).toBe(false);
    const other = await openBeside(page);
    await write(other, "puts(:other)");
    await page.locator("#notice", { hasText: "Another tab" }).waitFor();
    expect([await codeIn(page), await isGuarded(page)]).toEqual(["puts(:mine)", true]);
    await page.getByRole("button", { name: "Show that version" }).click();
    expect([await codeIn(page), await isGuarded(page)]).toEqual(["puts(:other)", false]);
    await page.getByRole("button", { name: "Undo" }).click();
    expect(await codeIn(page)).toBe("puts(:mine)");
  });

  test("without storage, the work outlasts a look at a link, and the browser asks before it is left", async () => {
    const page = await open();
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    });
    await reload(page);
    expect(await isGuarded(page)).toBe(false);
    await write(page, "puts(:mine)");
    expect(await textOf(page, "#notice")).toContain("switched off");
    await page.goto(browser.urlOf(`playground/#${STORED_LINK}`));
    await eventually(() => codeIn(page)).toContain("Hello, <(gets)>");
    expect(await isGuarded(page)).toBe(true);
    await page.selectOption("#programs", "");
    await eventually(() => codeIn(page)).toBe("puts(:mine)");
  });

  test("changes to a shared program outlast the tab, and Reset and Undo cover its input and release", async () => {
    const first = await open(`playground/#${STORED_LINK}`);
    const asShared = await stateOf(first);
    await write(first, "puts(:changed)");
    await first.fill("#stdin", "other input");
    await first.selectOption("#releases", "0.5.0");
    const changed = ["puts(:changed)", "other input", "0.5.0"];
    const page = await openBeside(first);
    await first.close();
    expect(await stateOf(page)).toEqual(changed);
    expect(await textOf(page, "#notice")).toContain("You have changed this program");
    await page.click("#reset");
    expect(await stateOf(page)).toEqual(asShared);
    await page.getByRole("button", { name: "Undo" }).click();
    expect(await stateOf(page)).toEqual(changed);
  });

  test("a draft in format 1 opens, and one that is damaged gives way to the original", async () => {
    const localStorage = [
      { name: "myst-draft-1:playground", value: '{"code":"puts(1)","stdin":"in","release":"0.7.0"}' },
      { name: "myst-draft-1:example=shapes", value: '{"code":' },
    ];
    const storageState = { cookies: [], origins: [{ origin: new URL(server.url).origin, localStorage }] };
    const page = await open("playground/", { storageState });
    expect(await stateOf(page)).toEqual(["puts(1)", "in", "0.7.0"]);
    await page.selectOption("#programs", "example=shapes");
    await eventually(() => codeIn(page)).toContain("defrecord Circle");
  });

  test("a shared program opens whole for someone else, and does not run by itself", async () => {
    const page = await open();
    await write(page, 'puts("größe <(gets)>")');
    await page.fill("#stdin", "🌫");
    await page.selectOption("#releases", "0.7.0");
    await page.click("#share");
    await page.locator("#share-dialog").waitFor();
    const link = await page.inputValue("#share-link");

    const other = await open(link.slice(server.url.length));
    expect(await stateOf(other)).toEqual(await stateOf(page));
    expect(await textOf(other, "#notice")).toContain("came in a link");
    // Once the editor's own worker is up, a run would have begun.
    await eventually(() => other.workers().length).toBe(1);
    expect([await textOf(other, "#status"), await textOf(other, "#output")]).toEqual(["", ""]);
    expect(await run(other)).toBe("größe 🌫\n");
  });

  test("a link leaves one's own program alone, and a damaged one says so", async () => {
    const page = await open();
    await write(page, "puts(:mine)");
    await page.goto(browser.urlOf(`playground/#${STORED_LINK}`));
    await eventually(() => codeIn(page)).toContain("Hello, <(gets)>");
    await write(page, "puts(:changed)");
    await reload(page);
    expect(await codeIn(page)).toBe("puts(:changed)");
    await page.goto(browser.urlOf(`playground/#${STORED_LINK.slice(0, -5)}`));
    await eventually(() => textOf(page, "#notice")).toContain("This link is damaged");
    expect(await codeIn(page)).toBe("puts(:mine)");
  });
});

test("the editor colours, checks, completes, explains, indents and formats", async () => {
  const page = await open();
  const { keyboard } = page;
  await write(page, "def f; [1, 2; end");
  expect(await textsOf(page, ".cm-content .keyword")).toContain("def");
  await page.locator(".cm-lint-marker-error").waitFor();
  await page.click("#format");
  await eventually(() => textOf(page, "#notice")).toContain("not formatted. Line 1:");

  await write(page, "if true\nend");
  await eventually(async () => {
    await page.locator(".cm-content").press("ControlOrMeta+Shift+M");
    return textsOf(page, ".cm-panel-lint .cm-diagnosticAction");
  }).toEqual(["Write when"]);
  await keyboard.press("w");
  await eventually(() => codeIn(page)).toBe("when true\nend");

  await write(page, '"mist".upca');
  await keyboard.press("Control+Space");
  await eventually(() => textsOf(page, ".cm-completionLabel")).toEqual(["upcase"]);
  await eventually(() => textOf(page, ".cm-completionInfo")).toContain("def upcase");
  await page.click(".cm-completionLabel");
  await eventually(() => codeIn(page)).toBe('"mist".upcase');
  await eventually(() => page.locator(".cm-lint-marker-error").count()).toBe(0);

  await keyboard.press("ArrowLeft");
  // CodeMirror drops a hover that it is waiting for if diagnostics arrive meanwhile.
  await eventually(async () => {
    await keyboard.press("ControlOrMeta+i");
    return page.locator(".cm-tooltip-hover").textContent({ timeout: 10_000 });
  }).toContain("String#upcase");

  await write(page, "error");
  await keyboard.press("Control+Space");
  await eventually(() => textsOf(page, ".cm-completionLabel")).toContain("Error");
  await keyboard.press("Enter");
  expect(await codeIn(page)).toBe("error\n");

  await write(page, "def half(n) ");
  await keyboard.type("\nn / 2\nend\n1");
  await eventually(() => codeIn(page)).toMatch(/^def half\(n\) ?\n {2}n \/ 2\nend\n1$/);

  await write(page, "x = when 1 > 2");
  await keyboard.type("\n1\nwhen 2 > 3\n2\nelse\n3\nend ");
  await eventually(() => codeIn(page)).toBe("x = when 1 > 2\n  1\nwhen 2 > 3\n  2\nelse\n  3\nend ");
});

test("the playground works by keyboard alone, and the editor lets the focus go", async () => {
  const page = await open();
  const { keyboard } = page;
  await keyboard.press("Tab");
  await keyboard.press("Enter");
  const order = [await focusedId(page)];
  for (let step = 0; step < 10; step++) {
    await keyboard.press("Tab");
    order.push((await focusedId(page))?.split(" ")[0]);
  }
  expect(order.join(" ")).toBe("run stop format reset share programs releases cm-content output-tab output stdin");
  await keyboard.press("ControlOrMeta+Enter");
  expect(await outputOnceEnded(page)).toContain("Hello, world!");
  await page.focus("#output-tab");
  await keyboard.press("ArrowRight");
  expect([await focusedId(page), await page.isVisible("#javascript")]).toEqual(["javascript-tab", true]);
});

test("the front page and a lesson run, keep their changes, and lead to the playground", async () => {
  const page = await open("");
  expect(await run(page)).toContain("a square");
  await page.getByRole("link", { name: "Take the tour" }).click();
  await page.waitForURL("**/tour/");
  const original = await codeIn(await whenReady(page));
  expect(await run(page, "puts(:changed)")).toBe("changed\n");
  await reload(page);
  await page.click("#reset");
  expect(await codeIn(page)).toBe(original);
  await page.locator(".cm-content").press("ControlOrMeta+z");
  await reload(page);
  await page.locator("#to-playground[href*='#']").click();
  await page.waitForURL("**/playground/#*");
  expect(await codeIn(await whenReady(page))).toBe("puts(:changed)");
});

test("one search covers the library, the manual and the tour", async () => {
  const page = await open("");
  const resultsFor = async (query: string) => {
    await page.keyboard.press("/");
    await page.keyboard.insertText(query);
    await page.locator("#search-results a").first().waitFor();
    const addresses = await page.locator("#search-results a").evaluateAll((links) => links.map((link) => link.href));
    return addresses.slice(0, 5).map((address) => address.slice(server.url.length));
  };
  expect((await resultsFor("flatten"))[0]).toBe("reference/List.html#flatten");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/reference/List.html#flatten");
  expect(await resultsFor("regexp")).toContain("tour/regexes.html");
  await page.reload();
  expect(await resultsFor("guards")).toEqual(
    expect.arrayContaining(["manual/language.html#guards", "tour/guards.html"]),
  );
});

test("on a phone no page is wider than the screen, and the menu leads to every part", async () => {
  const page = await open("", PHONE);
  for (const name of ["Playground", "Tour", "Manual", "Library"]) {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    const from = page.url();
    await page.tap("#menu-button");
    await page.locator("#site-menu .parts").getByText(name).tap();
    await page.waitForURL(({ href }) => href !== from);
  }
  expect(page.url()).toBe(browser.urlOf("reference/"));
});

test("on a phone, Run brings a lesson's output into view, and Stop stays in reach", async () => {
  const page = await open("tour/errors.html", PHONE);
  await run(page);
  for (const selector of ["#output", "#stop"]) {
    const { top } = await page.locator(selector).evaluate((found) => found.getBoundingClientRect().toJSON());
    expect(top).toBeGreaterThan(0);
    expect(top).toBeLessThan(PHONE.viewport.height - 50);
  }
});

/** Opens the playground in a frame, waits for a program's first output, and stops it. This function runs in a page. */
async function runAndStop(fragment: string) {
  const frame = document.body.appendChild(
    Object.assign(document.createElement("iframe"), { src: `../playground/#${fragment}` }),
  );
  const find = (selector: string) => frame.contentDocument?.querySelector<HTMLElement>(selector);
  const until = async (selector: string) => {
    while (!find(selector)) await new Promise((resolve) => setTimeout(resolve, 100));
  };
  await until(".cm-content .keyword");
  find("#run")?.click();
  await until("#output span");
  find("#stop")?.click();
  return [find("#output")?.textContent, find("#status")?.textContent];
}

test.skipIf(FIREFOX === undefined)(
  "in Firefox, a shared program runs and stops, and so do the cases, with exact traces",
  async () => {
    const endless = await fragmentFor({ ...latest("print(gets)\nwhile true; end"), stdin: "größe" });
    const cases = sampleOfCases(Number(process.env.EVERY_NTH_CASE ?? 24));
    const call = (work: unknown, argument: unknown) => `await (${work})(${JSON.stringify(argument)})`;
    const calls = [
      call(runAndStop, endless),
      call(runInWorker, ENGINE_PROGRAMS),
      call(runInWorker, cases.map(programOf)),
    ];
    const [stopped, engineOutcomes, outcomes] = await evaluateInFirefox(server, `[${calls}]`);
    expect(stopped).toEqual(["größe", "Stopped"]);
    expect(engineOutcomes).toMatchObject(ENGINE_OUTCOMES);
    expect(faultsOf(cases, outcomes)).toEqual([]);
  },
);
