import { describe, expect, test } from "vitest";
import * as service from "../../../../interpreter/tools/service/index.js";
import { open, placeOf } from "../../../support/service.js";

const SHAPES = "#doc\n#| Of a shape.\ndef area(side); end\ndef area(width, height); end\n";
const PETS = "deftype Dog\ndef speak; end\nend\ndeftype Cat\ndef speak; end\nend\n";
const withShapes = (text) => ({ "main.mt": `require "./shapes.mt"\n${text}`, "shapes.mt": SHAPES });

describe("hover", () => {
  test.each([
    [withShapes("ar‸ea(1)"), /def area\(side\)\ndef area\(width, height\)\n```\n\nOf a shape\./],
    [withShapes("def f\n  ar‸ea(1, "), /def area\(side\)/],
    ['"a".up‸case', /# String#upcase\ndef upcase.*```\n\n\w/s],
    ["[1].ma‸p { |n| n }", /def map\(&/],
    ["JSON.par‸se", /# JSON\.parse\ndef parse\(/],
    ["%Se‸t{}", /deftype Set/],
    ["LIMIT = 5\nLIM‸IT", /LIMIT = 5/],
    ["def f(name : String)\n  na‸me\nend", /name : String\n```\n\nA parameter\./],
    ["def f\n  list = [1]\n  li‸st\nend", /list : List\n```\n\nA local variable\./],
    [`${PETS}def f(pet)\n  pet.spe‸ak\nend`, /Dog#speak.*Cat#speak/s],
  ])("%j", (files, expected) => {
    expect(service.hover(...open(files))?.markdown).toMatch(expected);
  });

  test.each(["1 +‸ 2", "# pu‸ts", '"pu‸ts"', "no‸pe", "‸"])("%j has none", (text) => {
    expect(service.hover(...open(text))).toBeUndefined();
  });
});

describe("definition", () => {
  test.each([
    [withShapes("ar‸ea(1)"), ["shapes.mt:3 area", "shapes.mt:4 area"]],
    [withShapes("area(hei‸ght: 1, width: 2)"), ["shapes.mt:4 height"]],
    [{ "main.mt": 'require "./sha‸pes.mt"', "shapes.mt": SHAPES }, ["shapes.mt:1"]],
    [{ ...withShapes("ar‸ea(1)"), "other.mt": "def area; end" }, ["shapes.mt:3 area", "shapes.mt:4 area"]],
    ["x = 1\nx = 2\nputs(x‸)", ["main.mt:1 x"]],
    ["x = 1\ndef f(x)\n  x‸\nend", ["main.mt:2 x"]],
    [`${PETS}%Cat{}.spe‸ak`, ["main.mt:5 speak"]],
    [`${PETS}def f(pet)\n  pet.spe‸ak`, ["main.mt:2 speak", "main.mt:5 speak"]],
    [`${PETS}deftype Pup : D‸og; end`, ["main.mt:1 Dog"]],
    [`${PETS}deftype Pup : Dog\ndef speak\nsup‸er\nend\nend`, ["main.mt:2 speak"]],
    ["defrecord Point(x, y); end\n%Point{1, 2}.y‸", ["main.mt:1 y"]],
    ["deftype T\ndef initialize(@name); end\ndef f; @na‸me; end\nend", ["main.mt:2 @name"]],
    ["deftype T\ndef a; end\ndef a=(v); end\nend\n%T{}.a‸ = 1", ["main.mt:3 a="]],
    ["defmodule A\ndeftype B; end\nend\n%A.B‸{}", ["main.mt:2 B"]],
    ['require "stdlib/spec.mt"\ndescri‸be("a") { 1 }', [expect.stringMatching(/^stdlib\/spec.* describe$/)]],
    ["%Se‸t{}", [expect.stringMatching(/^stdlib\/.*set\.mt:\d+ Set$/)]],
  ])("%j", (files, expected) => {
    expect([...new Set(service.findDefinitions(...open(files)).map(placeOf))].slice(0, 2)).toEqual(expected);
  });
});

describe("references", () => {
  test.each([
    [withShapes("ar‸ea(1)\n[1].map(&area)\n:area # area"), "main.mt:2 main.mt:3 shapes.mt:3 shapes.mt:4"],
    ['def f(x‸)\n  "<(x)>"\nend\ndef g(x)\n  x\nend', "main.mt:1 main.mt:2"],
    [`${PETS}%Dog{}.spe‸ak\n%Cat{}.speak\nARGV[0].speak`, "main.mt:2 main.mt:7 main.mt:9"],
    [
      "deftype A\ndef f; @‸n = 1; end\nend\ndeftype B : A\ndef g; @n; end\nend\ndeftype C\ndef h; @n = 1; end\nend",
      "main.mt:2 main.mt:5",
    ],
    [{ "a.mt": "def ma‸in; end\nmain", "b.mt": "def main; end\nmain" }, "a.mt:1 a.mt:2"],
  ])("%j", (files, expected) => {
    const places = service.findReferences(...open(files)).map((found) => placeOf(found).split(" ")[0]);
    expect(places.sort().join(" ")).toBe(expected);
  });

  test("highlights stay in the file, and tell writes from reads", () => {
    const files = { "main.mt": 'require "./a.mt"\nn‸ = 1\nn += 1\nputs(n)', "a.mt": "puts(n)" };
    const found = service.findHighlights(...open(files));
    expect(found.map(({ isWrite, isDefinition }) => [isWrite, isDefinition])).toEqual([
      [true, true],
      [true, false],
      [false, false],
    ]);
  });
});

describe("symbols", () => {
  const outline = (entries) =>
    entries
      .map(({ kind, name, children }) => `${kind} ${name}${children.length ? ` (${outline(children)})` : ""}`)
      .join(", ");

  test("of a document are nested, also while an `end` is missing", () => {
    const [, file] = open(
      "LIMIT = 1\ndefmodule Zoo\ndeftype Dog\ndef initialize\n@age = 0\n@age = 1\nend\ndef bark\ndef ",
    );
    expect(outline(service.documentSymbols(file))).toBe(
      "constant LIMIT, module Zoo (type Dog (method initialize, instanceVariable @age, method bark))",
    );
  });

  test("of the workspace are found by some of their letters, a prefix first", () => {
    const [workspace] = open({
      "a.mt": 'require "stdlib/spec.mt"\ndef to_date; end',
      "b.mt": "deftype Data; end\ndef x; end",
    });
    expect(service.workspaceSymbols(workspace, "dat").map(({ name }) => name)).toEqual(["Data", "to_date"]);
  });
});
