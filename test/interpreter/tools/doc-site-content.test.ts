// What the site says of a project: every text is there, in its place, and true.
import { rmSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import type { Version } from "../../../interpreter/releases.js";
import { brokenLinks, filesIn } from "../../support/doc-site.js";
import { temporaryFolder } from "../../support/folders.js";
import { runCommand, runMyst } from "../../support/myst.js";

let output: string;
beforeEach(() => {
  output = temporaryFolder("myst-site-");
});
afterEach(() => rmSync(output, { recursive: true }));

async function siteOf(files: Record<string, string>, release?: Version) {
  const result = await runCommand(["--docs", ".", "--html", output], { files, release });
  expect(result).toMatchObject({ status: 0, stderr: "" });
  const site = filesIn(output);
  expect(brokenLinks(site)).toEqual([]);
  return site;
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };
const doc = (text: string) => `#doc\n#| ${text}\n`;
const all = (markup: string, pattern: RegExp) => Array.from(markup.matchAll(pattern), (match) => match[1]);
const plain = (markup: string) => markup.replace(/<[^>]*>/g, "").replace(/&\w+;/g, (entity) => ENTITIES[entity]);
const textOf = (page: string) => plain(all(page, /<main[^>]*>(.*)<\/main>/gs)[0]);
const headsOf = (markup: string) => all(markup, /"signature"><code>(.*?)<\/code>/gs).map(plain);

/** The heads that stand together, and the text below them. */
const runsOf = (page: string) =>
  page
    .split('<div class="described">')
    .slice(1)
    .map((run) => run.split("</article>")[0])
    .map((run) => [...headsOf(run), ...all(run, /<p>(.*?)<\/p>/g)]);

const relationsOf = (page: string) =>
  Object.fromEntries(
    Array.from(page.matchAll(/<dt>(.*?)<\/dt><dd>(.*?)<\/dd>/g), ([, key, value]) => [key, plain(value)]),
  );

describe("no doc comment is lost", () => {
  test("wherever it stands", async () => {
    const files = {
      "a.mt": `@ @ defmodule M
        @ include N
        @ implements P
        @ count = 0
        @ LIMIT ||= 1
        when true
          @ SIZE = 1
        else
          @ SIZE = 2
        end
        @ @ def f; end
      end
      @ protocol P
        @ def get(key)
        # An ordinary comment.
        @ def get(key, default)
        @ def set(key, value)
      end
      @ deftype T
        @ struct {
          @ color: 1,
          @ doors: 2
        }
      end`,
      "b.mt": `@ require "./a.mt"
      @ defmodule M; end
      @ deftype T
        @ struct {
          @ doors: 4
        }
      end`,
    };
    const texts: string[] = [];
    const numbered = (source: string) =>
      source.replace(/@ /g, () => doc(`Text ${texts.push(`Text ${texts.length + 1}.`)}.`));
    const site = await siteOf({ "a.mt": numbered(files["a.mt"]), "b.mt": numbered(files["b.mt"]) });
    const shown = ["index", "M", "P", "T"].map((name) => all(site[`${name}.html`], /<p>(Text \d+\.)<\/p>/g));
    expect(shown.flat().sort()).toEqual(texts.sort());
  });

  test("a layout is shown with its entries, and a subtype's with those that it inherits", async () => {
    const site = await siteOf({
      "a.mt": "deftype Car; struct {color: @color, doors: 4}; end; deftype Coupe : Car; struct {doors: 2}; end",
    });
    expect(headsOf(site["Car.html"])).toEqual(["color: @color", "doors: 4"]);
    expect(textOf(site["Coupe.html"])).toMatch(/Coupe\{doors: value\}.*Inherited layout\s*From Carcolor\s*$/s);
  });
});

describe("a module or type in several files", () => {
  const clause = (name: string) => `defmodule M; def f(_); "${name}"; end; def f(:${name}); end; end`;
  const parts = { "lib/a.mt": clause("a"), "lib/b.mt": clause("b"), "lib/c.mt": clause("c") };

  test.each([
    ["beside it", { "main.mt": 'require "./lib/c.mt"; require "./lib/a.mt"; require "./lib/b.mt"' }, "cab"],
    ["from the working folder", { "main.mt": 'require "lib/b.mt"; require "lib/c.mt"; require "lib/a.mt"' }, "bca"],
    ["through `__DIR__`", { "main.mt": 'require __DIR__ + "/lib/c.mt"; require "<(__DIR__)>/lib/b.mt"' }, "cba"],
    ["from myst_modules", { "main.mt": `require "z.mt"; ${clause("m")}`, "myst_modules/z.mt": clause("z") }, "zmabc"],
    ["after a clause", { "main.mt": `${clause("m")}; require "./lib/b.mt"` }, "mbac"],
    ["in a function", { "main.mt": `def later; require "./lib/a.mt"; end; ${clause("m")}` }, "mabc"],
    [
      "in a circle, and by a smaller program too",
      {
        "a_spec.mt": 'require "./lib/a.mt"',
        "main.mt": 'require "./x.mt"; require "./lib/a.mt"',
        "x.mt": 'require "./y.mt"; require "./lib/b.mt"',
        "y.mt": 'require "./x.mt"; require "./lib/c.mt"',
      },
      "cba",
    ],
  ])("has its clauses in the order in which they are tried, when required %s", async (_, files, order) => {
    const site = await siteOf({ ...parts, ...files });
    expect(all(headsOf(site["M.html"]).join(), /:(\w)/g).join("")).toBe(order);
    expect(runMyst(`${files["main.mt"]}\nputs(M.f(1))`, { files: { ...parts, ...files, "main.mt": "" } }).stdout).toBe(
      `${order[0]}\n`,
    );
  });

  test("keeps each text with the clauses of its own body", async () => {
    const site = await siteOf({
      "extra.mt": `deftype T\n${doc("Second.")}def f(3); end\ndef f(4); end\nend\ndeftype T; def f(5); end; end`,
      "main.mt": 'deftype T; def f(1); end; def f(2); end; end; require "./extra.mt"; deftype T; def f(6); end; end',
    });
    expect(runsOf(site["T.html"])).toEqual([
      ["def f(1)", "def f(2)"],
      ["def f(3)", "def f(4)", "Second."],
      ["def f(5)"],
      ["def f(6)"],
    ]);
    expect(all(site["T.html"], /"to-source"[^>]*>(\w+)/g).join()).toBe("main,main,extra,extra,extra,main");
  });

  test("has what a `require` in its body defines", async () => {
    const site = await siteOf({
      "main.mt": 'defmodule M; require "./inner.mt"; end',
      "inner.mt": 'def f; end; deftype T; require "./body.mt"; end',
      "body.mt": "def g; end",
    });
    expect(["index", "M", "M.T"].map((name) => headsOf(site[`${name}.html`]))).toEqual([[], ["def f"], ["def g"]]);
  });

  test("is the same as ever in the JSON, which follows no `require`", async () => {
    const files = { "a.mt": "def f(1); end", "b.mt": 'def f(2); end; defmodule M; require "./a.mt"; end' };
    const { methods } = JSON.parse((await runCommand(["--docs", "."], { files })).stdout);
    expect(methods.f.clauses).toMatchObject([{ head: "def f(1)" }, { head: "def f(2)" }]);
  });
});

describe("what is shown is true", () => {
  test("heads and values are as they are written", async () => {
    const lines = ["SQUARES = [1, 2].map { |n| n * n }", 'QUOTE = "\\"\\e"', 'def f(:"a b", separator = "\\n")'];
    expect(headsOf((await siteOf({ "a.mt": `${lines.join("\n")}; end` }))["index.html"])).toEqual(lines);
  });

  test("a module that is included again comes first", async () => {
    const program = `defmodule A; def f; :a; end; end; defmodule B; def f; :b; end; end
                     deftype T; include A; include B; include A; end`;
    expect(runMyst(`${program}; puts(%T{}.f)`).stdout).toBe("a\n");
    expect(textOf((await siteOf({ "a.mt": program }))["T.html"])).toMatch(/From Af\s*$/);
  });

  test("a name does not mean what is defined or included only later", async () => {
    const site = await siteOf({
      "a.mt":
        "defmodule M; deftype A : Error; end; deftype Error; def f; end; end; end; deftype B : Error; end; include M",
    });
    for (const page of ["M.A.html", "B.html"]) expect(site[page]).toContain("<dt>Supertype</dt><dd>Error</dd>");
  });

  test("`Object` is above every type only in a release that has it", async () => {
    const files = { "a.mt": "deftype Object; def f; end; end; deftype T; end" };
    expect((await siteOf(files, "0.6.2"))["T.html"]).toContain('href="Object.html#f"');
    expect((await siteOf(files, "0.6.1"))["T.html"]).not.toContain('href="Object.html#f"');
  });
});

describe("links", () => {
  const PROJECT = `defmodule Base
    LIMIT = 1
    def helper; end
    defmodule Named; def label; end; end
    deftype Shape
      SIDES = 0
      include Named
      def initialize; end
      def area; end
      def size; end
      def <=(other); end
      defstatic unit; end
    end
  end
  defmodule All; include Base; end
  Figure = Base.Shape`;

  test("lead from a name in backticks to what it means", async () => {
    const links = {
      "`Circle#area`": "Base.Shape.html#area",
      "`Circle.area`": "Base.Shape.html#area",
      "**`Circle#label`**": "Base.Named.html#label",
      "*`Circle#initialize`*": "Base.Shape.html#initialize",
      "`initialize`": "Base.Shape.html#initialize",
      "`label`": "Base.Named.html#label",
      "`#area`": "Base.Shape.html#area",
      "`self.area`": "Base.Shape.html#area",
      "`Circle.unit(1)`": "Base.Shape.html#self.unit",
      "`Circle#<=`": "Base.Shape.html#-3c-3d",
      "`Figure#area`": "Base.Shape.html#area",
      "`All.helper`": "Base.html#helper",
      "`helper`": "Base.html#helper",
      "`Circle.SIDES`": "Base.Shape.html#SIDES",
      "`LIMIT`": "Base.html#LIMIT",
      "`%Shape{}`": "Base.Shape.html",
      "[**`Circle`**](index.html)": "index.html",
      "`Circle#none`": "",
      "`size`": "",
    };
    const text = Object.keys(links).join("\n#|\n#| ");
    const site = await siteOf({
      "a.mt": `${PROJECT}\ninclude All\ndeftype Circle : Shape\n${doc(text)}def grow(size); end\nend`,
    });
    const found = all(site["Circle.html"].split("<article")[1], /<p>(.*?)<\/p>/g).map((markup) =>
      all(markup, /href="(.*?)"/g).join(),
    );
    expect(Object.fromEntries(Object.keys(links).map((name, index) => [name, found[index]]))).toEqual(links);
  });

  test.each([
    ["an include at the top level", "include Base; deftype T : Shape; end", "T"],
    ["an include of an include", "include All; deftype T : Shape; end", "T"],
    ["an include in a module", "defmodule M; include Base; deftype T : Shape; end; end", "M.T"],
    ["a path through an include", "deftype T : All.Shape; end", "T"],
    ["another name", "deftype T : Figure; end", "T"],
  ])("lead to a supertype that comes by %s", async (_, code, name) => {
    expect(runMyst(`${PROJECT}\n${code}\nputs(${name}.ancestors[0])`).stdout).toBe("Shape\n");
    const site = await siteOf({ "a.mt": code, "b.mt": PROJECT });
    expect(site[`${name}.html`]).toContain('<dt>Supertype</dt><dd><a href="Base.Shape.html">');
    expect(site[`${name}.html`]).toContain('href="Base.Named.html#label"');
    expect(relationsOf(site["Base.Shape.html"]).Subtypes).toBe(name);
  });
});

test("a protocol is a kind of its own, with the types that conform when the program runs", async () => {
  const program = `protocol Store; def get(key); def each(&block); end
    defmodule Cached; implements Store; def each(&block); end; end
    deftype Direct; implements Store; def get(key); end; def each(&block); end; end
    deftype Heir : Direct; end
    deftype Mixed; include Cached; def get(key, default = nil); end; end
    deftype Silent; def get(*keys); end; def each(&block); end; end
    deftype Broken : Direct; def get; end; end
    deftype Blockless; def get(key); end; def each; end; end`;
  const conforming = "[Direct, Heir, Mixed, Silent, Broken, Blockless].select { |type| type.implements?(Store) }";
  expect(runMyst(`${program}\nputs(${conforming})`).stdout).toBe("[Direct,Heir,Mixed,Silent]\n");

  const site = await siteOf({ "a.mt": program });
  expect(all(site["index.html"], /<h2[^>]*>(.*?)</g)).toEqual(["Types", "Modules", "Protocols", "Source files"]);
  expect(headsOf(site["Store.html"])).toEqual(["def get(key)", "def each(&block)"]);
  expect(relationsOf(site["Store.html"])).toMatchObject({
    "Implemented by": "Direct, Heir, Mixed",
    "Also met by": "Silent",
    "Demanded by": "Cached",
  });
  expect(site["Mixed.html"]).toContain('<dt>Implements</dt><dd><a href="Store.html">');
});

describe("the language of 0.8.0", () => {
  test("a record shows its fields, its constructor and its readers", async () => {
    const site = await siteOf({
      "a.mt": `${doc("See `Point#x`.")}defrecord Point(\n${doc("Across.")}x : Integer,\ny = 0)\nend`,
    });
    const head = "(x : Integer, y = 0)";
    expect(headsOf(site["Point.html"])).toEqual([
      `defrecord Point${head}`,
      `def initialize${head}`,
      "def x : Integer",
      "def y",
    ]);
    expect(runsOf(site["Point.html"])).toContainEqual(["def x : Integer", "Across."]);
    expect(site["Point.html"]).toMatch(/>record<\/p>.*href="Point.html#x"/s);
  });

  test("typed variables and guards are shown, and private methods are not, even where they hide a public one", async () => {
    const site = await siteOf({
      "a.mt": `deftype Base; def secret; end; end
deftype Car : Base\n${doc("How many.")}@doors : Integer = 2\ndef go(n, **rest) unless n < 0; end\nprivate def secret; end\nend`,
    });
    expect(runsOf(site["Car.html"])).toEqual([
      ["@doors : Integer = 2", "How many."],
      ["def go(n, **rest) unless n < 0"],
    ]);
    expect(site["Car.html"]).not.toContain("secret");
  });
});
