import { rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { LATEST_VERSION, levelOf } from "../../../interpreter/releases.js";
import { collectInOrder } from "../../../interpreter/tools/docs/collect.js";
import { readDocumentation } from "../../../interpreter/tools/docs/index.js";
import { printJson } from "../../../interpreter/tools/docs/json.js";
import { findSourceFiles } from "../../../interpreter/tools/source-files.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

let folder: string;
beforeEach(() => {
  folder = temporaryFolder("myst-docs-");
});
afterEach(() => rmSync(folder, { recursive: true }));

const write = (files: Record<string, string | Buffer>) => writeFiles(folder, files);

function documentationJson(options: Parameters<typeof readDocumentation>[0]) {
  const result = readDocumentation(NODE_SYSTEM, options);
  return "documentation" in result ? { json: printJson(result.documentation) } : result;
}

const options = () => ({ path: folder, projectFile: undefined, level: levelOf(LATEST_VERSION) });

function jsonOf(text: string) {
  write({ "a.mt": text });
  return JSON.parse((documentationJson(options()) as { json: string }).json);
}

describe("the JSON", () => {
  test("has what conditionals and loops define, but not functions or values", () => {
    const json = jsonOf("while a; when b; A = B = 1; end; end; def f; C = 1; end; g{ D = 1 }; x = def h; end; E ||= 1");
    expect([Object.keys(json.constants), Object.keys(json.methods)]).toEqual([["A"], ["f"]]);
  });

  test("keeps a container's first doc comment, and a constant's last value in its first place", () => {
    const { M } = jsonOf(
      "defmodule M; A = 1; B = 1; end\n#doc\n#| One.\ndefmodule M; A = 2; end\n#doc\ndefmodule M; end",
    ).submodules;
    expect(M.doc).toBe("One.");
    expect(Object.values(M.constants)).toMatchObject([{ full_name: "M.A", value: "2" }, { full_name: "M.B" }]);
  });

  test("has a record's fields, constructor and readers", () => {
    const { P } = jsonOf(
      "defrecord P(\n#doc\n#| Across.\nx : Integer | Float,\ny = 0)\n#doc\n#| Checks.\ndef initialize; end\ndef y(n); end\nend",
    ).subtypes;
    expect(P.fields).toEqual([
      { name: "x", restriction: "Integer | Float", default: null, doc: "Across." },
      { name: "y", restriction: null, default: "0", doc: null },
    ]);
    expect(P.initializers.initialize.clauses).toMatchObject([
      { head: "def initialize(x : Integer | Float, y = 0)", doc: "Checks." },
    ]);
    expect(P.instance_methods).toMatchObject({
      x: { clauses: [{ head: "def x : Integer | Float" }] },
      y: { clauses: [{ head: "def y(n)" }] },
    });
  });

  test("has typed instance variables, and no such key for a type without them", () => {
    const { T, U } = jsonOf("deftype T\n#doc\n#| Doors.\n@n : Integer = 2\nend\ndeftype U; end").subtypes;
    expect(T.instance_variables).toEqual({ "@n": { name: "@n", restriction: "Integer", default: "2", doc: "Doors." } });
    expect(Object.keys(U).at(-1)).toBe("subtypes");
  });

  test("has guards and `**rest`, and no clause of a private function", () => {
    const { methods } = jsonOf(
      "def f(1..3 | 5, **rest) when rest; end; def g; end; private def g(a); end; def g(a, b); end",
    );
    expect(Object.keys(methods)).toEqual(["f"]);
    expect(methods.f.clauses).toMatchObject([
      { head: "def f(1..3 | 5, **rest) when rest", arity: 2, splat_index: null },
    ]);
  });

  test("files each method of a type, whatever its name", () => {
    const { T } = jsonOf("deftype T; def __proto__; end; def initialize; end; defstatic initialize; end; end").subtypes;
    const names = [T.instance_methods, T.initializers, T.static_methods]
      .flatMap(Object.values)
      .map((method) => method.full_name);
    expect(names).toEqual(["T#__proto__", "T#initialize", "T.initialize"]);
  });

  test("lists a protocol as a constant", () => {
    expect(jsonOf("#doc\n#| Has area.\nprotocol P; def area; end").constants.P).toMatchObject({ doc: "Has area." });
  });

  test("is not given if any file fails, at its own level", () => {
    write({ "a.mt": "f(1,)", "b.mt": Buffer.from([0xff]), "c.mt": "f(1,)" });
    const levelFor = (file: string) => levelOf(file.endsWith("c.mt") ? LATEST_VERSION : "0.6.2");
    const diagnostics = ["a.mt", "b.mt"].map((name) => ({ source: { path: join(folder, name) } }));
    expect(documentationJson({ ...options(), levelFor })).toMatchObject({ diagnostics });
  });
});

test("the model keeps places, doc lines and ancestors", () => {
  write({ "a.mt": "#doc\n#| Use:\n#|\n#|     %T{}\ndeftype T : A.B\n  include M\n  extend N\n  implements P\nend" });
  const result = readDocumentation(NODE_SYSTEM, options());
  expect("documentation" in result && collectInOrder(result.documentation.files).types.get("T")).toMatchObject({
    bodies: [{ docs: [{ lines: ["Use:", "", "    %T{}"] }], source: { path: join(folder, "a.mt") }, line: 5 }],
    supertype: { path: "A.B" },
    includes: [{ path: "M" }],
    extends: [{ path: "N" }],
    implements: [{ path: "P" }],
  });
});

describe("the project file", () => {
  function readWith(yaml: string | Buffer) {
    write({ "project.yml": yaml });
    const result = documentationJson({ ...options(), projectFile: join(folder, "project.yml") });
    return "json" in result ? JSON.parse(result.json) : result;
  }

  test.each([
    ["\uFEFFversion: 1.10\r\ndoc: |\r\n  a\r\n  b\r\n", { version: "1.10", doc: "a\nb\n" }],
    [
      "project_name: true # note\nversion: 0x10\ndoc:\nlogo_url: ''",
      { project_name: "true", version: "0x10", doc: null, logo_url: "" },
    ],
    ["other: [&name 007]\nproject_name: *name", { project_name: "007" }],
    ["version: 1\rdoc: a\r", { version: "1", doc: "a" }],
    ["# nothing\n", { project_name: null }],
  ])("%j", (yaml, fields) => expect(readWith(yaml)).toMatchObject(fields));

  test.each([
    ['doc: "open', "line 1"],
    ["- a", "mapping"],
    ["version: [1]", "`version`"],
    [Buffer.from("\uFEFFdoc: a", "utf16le"), "UTF-16"],
  ])("%j is refused", (yaml, words) => expect(readWith(yaml).error).toContain(words));

  test("one that is named must exist", () => {
    expect(documentationJson({ ...options(), projectFile: "none.yml" })).toEqual({
      error: "Error opening file 'none.yml' with mode 'r': No such file or directory",
    });
  });
});

describe("findSourceFiles", () => {
  const namesIn = (suffix?: string) =>
    (findSourceFiles(NODE_SYSTEM, folder, suffix) as { files: string[] }).files.map((file) => relative(folder, file));

  test("goes in order of path, past dot names and other files", () => {
    write({ "b_spec.mt": "", "a/z.mt": "", "B.mt": "", "c.mt/d.mt": "", ".e.mt": "", ".git/f.mt": "", "g.txt": "" });
    expect(namesIn()).toEqual(["B.mt", "a/z.mt", "b_spec.mt", "c.mt/d.mt"]);
    expect(namesIn("_spec.mt")).toEqual(["b_spec.mt"]);
  });

  test("follows links, but not in a circle or to nowhere", () => {
    write({ "a/b.mt": "" });
    symlinkSync("a/b.mt", join(folder, "c.mt"));
    symlinkSync("..", join(folder, "a/up"));
    symlinkSync("gone", join(folder, "d.mt"));
    expect(namesIn()).toEqual(["a/b.mt", "c.mt"]);
  });

  test("a missing path is an error", () => {
    expect(findSourceFiles(NODE_SYSTEM, join(folder, "none"))).toEqual({
      error: expect.stringContaining("No such file or directory"),
    });
  });
});
