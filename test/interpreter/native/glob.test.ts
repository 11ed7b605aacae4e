import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { findPaths } from "../../../interpreter/native/system/glob.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

const NAMES = ["a.mt", "b.txt", "!a", "(a)", "a|b", "a+b", "[x]", "1..3", "é.mt", "😀.mt", 'q"r"', ".rc"];

beforeAll(() => {
  const home = process.cwd();
  const folder = temporaryFolder("myst-glob-");
  process.chdir(folder);
  for (const name of ["src/.git", "src/deep"]) mkdirSync(`top/${name}`, { recursive: true });
  for (const name of [...NAMES, "src/c.mt", "src/.git/d.mt", "src/deep/e.mt"]) writeFileSync(`top/${name}`, "");
  symlinkSync("gone", "top/broken");
  symlinkSync("..", "top/src/up");
  symlinkSync("src", "top/link");
  return () => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  };
});

test.each([
  ["top/*.mt", ["top/a.mt", "top/é.mt", "top/😀.mt"]],
  ["top/?.mt", ["top/a.mt", "top/é.mt", "top/😀.mt"]],
  ["top/[!a-z].mt", ["top/é.mt", "top/😀.mt"]],
  ["./top/src/../b*", ["./top/src/../b.txt", "./top/src/../broken"]],
  ["top/**/[a-e].mt", ["top/a.mt", "top/src/c.mt", "top/src/deep/e.mt"]],
  ["top/src/**", ["top/src/c.mt", "top/src/deep", "top/src/up"]],
  ["top/*/c.mt", ["top/link/c.mt", "top/src/c.mt"]],
  ["top/link/*.mt", ["top/link/c.mt"]],
  ["top/*/", ["top/link/", "top/src/"]],
  ["top/**/", ["top/", "top/link/", "top/src/", "top/src/deep/", "top/src/up/"]],
  ["top/.*", ["top/.rc"]],
  ["top/**/.git/*", ["top/src/.git/d.mt"]],
  ["top/[!a]rc", ["top/src"]],
  ["top/[z-a]*", []],
  ["top/{a.mt,src/{c,z}.mt,a.*}", ["top/a.mt", "top/src/c.mt"]],
  ["top/{1..3}", ["top/1..3"]],
  ["top/!*", ["top/!a"]],
  ["top/(*)", ["top/(a)"]],
  ["top/*|b", ["top/a|b"]],
  ["top/*+b", ["top/a+b"]],
  ['top/*"r"', ['top/q"r"']],
  ["top/\\[x*", ["top/[x]"]],
  ["top/[x]", []],
  ["top/src", ["top/src"]],
  ["top/a.mt/*", []],
  ["top/{a}.mt", ["top/a.mt"]],
  ["top/**/up/a.mt", ["top/src/up/a.mt"]],
  ["top/**/c.mt", ["top/src/c.mt"]],
  ["top/[[:unknown:]a].mt", ["top/a.mt"]],
  ["", []],
])("%j", (pattern, expected) => {
  expect(findPaths(NODE_SYSTEM.files, pattern).sort()).toEqual(expected);
});

test.each([
  ["stars", `long/${"*a".repeat(60)}*b`],
  ["classes in a set that is never closed", `top/[${"[:alpha:]".repeat(60)}`],
  ["any depth, again and again", `top/${"**/".repeat(60)}none`],
  ["wildcards and `..`", `top/${"*/../".repeat(60)}none`],
  ["links that lead in circles", `top/${"*/".repeat(60)}none`],
  ["braces whose choices are alike", `top/${"{a,a}".repeat(60)}`],
])("%s take no exponential time", (_, pattern) => {
  writeFiles(".", { [`long/${"a".repeat(250)}`]: "" });
  expect(findPaths(NODE_SYSTEM.files, pattern)).toEqual([]);
});

test("braces that stand for too many patterns are refused at once", () => {
  expect(() => findPaths(NODE_SYSTEM.files, "{a,b}".repeat(60))).toThrow("more than 100000 patterns");
});
