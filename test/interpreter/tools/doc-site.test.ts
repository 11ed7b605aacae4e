import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { brokenLinks, filesIn, SHAPES } from "../../support/doc-site.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";
import { runCommand } from "../../support/myst.js";

let folder: string;
let output: string;

beforeEach(() => {
  folder = temporaryFolder("myst-site-");
  output = join(folder, "deep", "site");
});
afterEach(() => rmSync(folder, { recursive: true }));

const write = (files: Record<string, string>) => runCommand(["--docs", ".", "--html", output], { files });

async function siteOf(files: Record<string, string>) {
  expect(await write(files)).toMatchObject({ status: 0, stderr: "" });
  return filesIn(output);
}

describe("the pages", () => {
  test("every link leads somewhere, and the same source gives the same site", async () => {
    const files = { ...SHAPES, ".mystdoc.yml": "project_name: Shapes" };
    const site = await siteOf(files);
    expect(Object.keys(site)).toEqual(expect.arrayContaining(["Shapes.Circle.html", "source.round-circle.mt.html"]));
    expect(brokenLinks(site)).toEqual([]);
    expect(await siteOf(files)).toEqual(site);
  });

  test("a link to a missing page or anchor would be noticed", async () => {
    const { "Shapes.Shape.html": _, ...site } = await siteOf(SHAPES);
    site["Shapes.Circle.html"] = site["Shapes.Circle.html"].replace(' id="area"', "");
    expect(brokenLinks(site).join("\n")).toMatch(/"Shapes\.Shape\.html"/);
    expect(brokenLinks(site).join("\n")).toMatch(/"Shapes\.Circle\.html#area"/);
  });

  test("names that differ only in case, or in signs, get files of their own", async () => {
    const types = ["JSON", "Json", "Index", "A".repeat(300)].map((name) => `deftype ${name}; end`).join("\n");
    const site = await siteOf({ "a b.mt": types, "a/b.mt": "", "a#b.mt": "" });
    const pages = Object.keys(site).filter((name) => name.endsWith(".html"));
    expect(new Set(pages.map((name) => name.toLowerCase())).size).toBe(8);
    expect(brokenLinks(site)).toEqual([]);
  });

  test("a circle of ancestors ends, and an undocumented supertype is named", async () => {
    const site = await siteOf({
      "a.mt":
        "deftype A : B; def a; end; end; deftype Oops : Error; end; defmodule M; include M; deftype A : A; end; end",
      "b.mt": "deftype B : A; def b; end; end; X = Y; include X",
      "c.mt": "Y = X",
    });
    expect(site["A.html"]).toContain('<dt>Supertype</dt><dd><a href="B.html">B</a></dd>');
    expect(site["M.A.html"]).toContain('<dt>Supertype</dt><dd><a href="A.html">A</a> → <a href="B.html">B</a></dd>');
    expect(site["Oops.html"]).toContain("<dt>Supertype</dt><dd>Error</dd>");
  });

  test("a source page has one anchor for each line, whatever ends it", async () => {
    const site = await siteOf({ "a.mt": '\uFEFFx = "one\r\ntwo" # note\r\n\r\ny = 1' });
    expect(site["source.a.mt.html"].match(/ id="L\d+"/g)).toHaveLength(4);
    expect(site["source.a.mt.html"]).toContain('<span class="string">two&quot;</span>');
  });

  test("a large project's pages do not each list all the others", async () => {
    const site = await siteOf({ "a.mt": Array.from({ length: 400 }, (_, n) => `deftype T${n}; end`).join("\n") });
    expect(site["index.html"]).toContain('href="T399.html"');
    expect(site["T1.html"]).not.toContain('href="T399.html"');
  });
});

describe("the folder", () => {
  test("a new run removes its stale pages, and nothing else", async () => {
    await siteOf({ "a.mt": "deftype Old; end; deftype Edited; end" });
    writeFiles(output, { CNAME: "example.com", "Edited.html": "mine now" });
    const site = await siteOf({ "a.mt": "deftype New; end" });
    expect(site).toMatchObject({ CNAME: "example.com", "Edited.html": "mine now", "New.html": expect.any(String) });
    expect(site).not.toHaveProperty(["Old.html"]);
  });

  test.each(["index.html", "Shapes.html", ".myst-site"])("the user's own %s stops it", async (name) => {
    writeFiles(output, { [name]: "mine\n" });
    expect(await write(SHAPES)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(name) });
    expect(filesIn(output)).toEqual({ [name]: "mine\n" });
  });

  test("so does a page that was edited", async () => {
    const site = await siteOf(SHAPES);
    writeFiles(output, { "site.css": "body { color: red }" });
    expect(await write({ "a.mt": "" })).toMatchObject({ status: 1, stderr: expect.stringContaining("site.css") });
    expect(filesIn(output)).toEqual({ ...site, "site.css": "body { color: red }" });
  });

  test("it writes through no link", async () => {
    writeFiles(folder, { "precious.txt": "mine" });
    mkdirSync(output, { recursive: true });
    symlinkSync(join(folder, "precious.txt"), join(output, "index.html"));
    expect((await write(SHAPES)).status).toBe(1);
    expect(readFileSync(join(folder, "precious.txt"), "utf8")).toBe("mine");
  });

  test("source that does not parse leaves no folder", async () => {
    expect(await write({ "a.mt": "def" })).toMatchObject({ status: 1, stderr: expect.stringContaining("a.mt:1:") });
    expect(existsSync(join(folder, "deep"))).toBe(false);
  });

  test.each(["deep", "deep/site"])("a file at %s is reported", async (name) => {
    writeFiles(folder, { [name]: "mine" });
    const { status, stderr } = await write(SHAPES);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^Cannot write the site to .*(folder|directory)\n/)]);
    expect(readFileSync(join(folder, name), "utf8")).toBe("mine");
  });
});
