import { describe, expect, test } from "vitest";
import { defaultAsDef, fieldsAsDef } from "../../../interpreter/analysis/implied-defs.js";
import { resolveDef, resolveTopLevel } from "../../../interpreter/analysis/resolver/resolve.js";
import type { Resolution } from "../../../interpreter/analysis/resolver/scopes.js";
import { LATEST_VERSION, levelOf, type Version } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import type { Def } from "../../../interpreter/syntax/tree.js";
import { walk } from "../../../interpreter/syntax/walk.js";
import { readCases } from "../../support/cases.js";
import { mutate } from "../../support/mutate.js";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";
import { pickVersion } from "../../support/versions.js";

/** Resolves the text, or the `def` that it is. `^` marks the use that is returned. */
function useAt(marked: string, version: Version = LATEST_VERSION) {
  const level = levelOf(version);
  const { tree } = parse(new Source("/main.mt", marked.replace("^", "")), level);
  const [first] = tree.statements;
  const resolution = first.kind === "Def" ? resolveDef(first, level) : resolveTopLevel(tree, level);
  return resolution.useOf({ start: marked.indexOf("^"), end: 0 });
}

const scopeKinds = (bindings) => bindings.map(({ scope }) => scope.node.kind).join(" ");

describe("a read", () => {
  test.each([
    ["x = 1; ^x", true],
    ["when c; x = 1; end; ^x", false],
    ["when x = c; 1; end; ^x", true],
    ["when c; 1; when x = c; ^x; end", true],
    ["when c; 1; when x = c; 2; end; ^x", false],
    ["c && (x = 1); ^x", false],
    ["(x = 1) && c; ^x", true],
    ["while c; x = 1; end; ^x", false],
    ["x = 1 when c; ^x", false],
    ["f(x = 1); ^x", false],
    ["1 + (x = 1); ^x", true],
    ["x ||= 1; ^x", false],
    ["[x, 2] =: c; ^x", true],
    ["def f(x); ^x; end", true],
    ["def f; x = 1; rescue; ^x; end", false],
    ["def f; x = 1; ensure; ^x; end", false],
    ["def f(x); g { ^x }; end", true],
  ])("in %j is surely assigned: %s", (text, isAssigned) => {
    expect(useAt(text).isAssigned).toBe(isAssigned);
  });

  test.each([
    [LATEST_VERSION, "def f; g { ^y }; end", ""],
    [LATEST_VERSION, "def f; g { ^x }; x = 1; end", "Def"],
    [LATEST_VERSION, "def f(x); g { x = 2; ^x }; end", "Def"],
    [LATEST_VERSION, "def f; g { x = 2; ^x }; x = 1; end", "Def Block"],
    [LATEST_VERSION, "x = 1; g { |x| ^x }", "Block"],
    ["0.6.2", "x = 1; g { |x| ^x }", "Body"],
    ["0.6.2", "deftype T; x = 1; g { |x| ^x }; end", "Block"],
    [LATEST_VERSION, "x = 1; fn ->(x = ^x) { x } end", "Body"],
    [LATEST_VERSION, "def f(x); g; rescue; x = 2; ^x; end", "Def"],
    ["0.6.2", "def f(x); g; rescue; x = 2; ^x; end", "Rescue"],
    [LATEST_VERSION, "x = 1; defmodule M; ^x; end", "ModuleDef"],
  ] as const)("on %s in %j tries the bindings of: %s", (version, text, kinds) => {
    expect(scopeKinds(useAt(text, version).candidates)).toBe(kinds);
  });

  test("in a pin sees the part that its pattern has matched", () => {
    expect(useAt("[a, <^a>] =: c")).toMatchObject({ isPending: true, isAssigned: true });
    expect(useAt("[a, <^a>] =: c", "0.6.2")).toMatchObject({ isPending: false, isAssigned: true });
  });
});

describe("a binding", () => {
  const startsOf = (uses) => uses.map(({ start }) => start);

  test("lists its definitions and references", () => {
    const [binding] = useAt("def f(^n); n += 1; g { n = n }; n; end").targets;
    expect(startsOf(binding.definitions)).toEqual([6, 10, 22]);
    expect(startsOf(binding.references)).toEqual([10, 26, 31]);
  });

  test("of a function or type has its `def`s and `deftype`s for definitions", () => {
    expect(startsOf(useAt("1; def f; end; def f(a); end; ^f").candidates[0].definitions)).toEqual([7, 19]);
    expect(startsOf(useAt("deftype T; end; %^T{}").candidates[0].definitions)).toEqual([8]);
  });

  test.each([
    ["def f(^x); x; end", false],
    ["def f(^x); g { x }; end", true],
    ["def f(^x); g { x = 1 }; end", true],
    ["def f(^x); g { |x| x }; end", false],
    ["def f(^x); match 1; ->(_) { x }; end; end", false],
    ["def f(^x); g { match 1; ->(_) { x }; end }; end", true],
    ["def f(^x); 1; rescue; x; end", false],
  ])("in %j is captured: %s", (text, isCaptured) => {
    expect(useAt(text).targets[0].isCaptured).toBe(isCaptured);
  });
});

test("each variable and bare call has a use, in broken code too", { timeout: 3_600_000 }, () => {
  const programs = readCases(["test/conformance"]).map(({ files }) => files["main.mt"]);
  let [broken, uses] = [0, 0];
  const seeds = [...fuzzSeeds(1500)];
  for (const seed of seeds) {
    const random = new Random(seed);
    const level = levelOf(pickVersion(random));
    const source = new Source("/main.mt", mutate(random, random.pick(programs)));
    const { tree, diagnostics } = parse(source, level);
    if (diagnostics.length > 0) broken++;
    const check = (root: Def | typeof tree, resolution: Resolution) =>
      walk(root, (node) => {
        if (node.kind === "Def" && node !== root) {
          check(node, resolveDef(node, level));
          return false;
        }
        if (node.kind === "Fields" || node.kind === "Declaration") {
          const implied = node.kind === "Fields" ? fieldsAsDef(node) : defaultAsDef(node);
          if (implied) check(implied, resolveDef(implied, level));
          return false;
        }
        const isBareCall = node.kind === "Call" && node.receiver === undefined;
        const name = node.kind === "Variable" ? node.name : isBareCall ? node.name.text : undefined;
        if (name !== undefined) uses++;
        if (name !== undefined && resolution.useOf(node)?.name !== name) {
          expect.fail(`seed ${seed}: no use of ${name} at ${node.start} in\n${source.text}`);
        }
        return node.kind !== "Struct" && node.kind !== "ProtocolDef";
      });
    check(tree, resolveTopLevel(tree, level));
  }
  expect(broken).toBeGreaterThanOrEqual(leastCount(0.5, seeds.length));
  expect(uses).toBeGreaterThanOrEqual(leastCount(5, seeds.length));
});
