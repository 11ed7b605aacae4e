// The rules for myst.json and for a library's files, which need no process.
import { expect, test } from "vitest";
import { openManifest, parseManifest } from "../../cli/projects/manifest.js";
import { withDependency, withoutDependency } from "../../cli/projects/manifest-edits.js";
import { isGitUrl, isRef, problemWithUrl } from "../../cli/projects/source.js";
import { requireSafeTree } from "../../cli/projects/tree.js";

test.each([
  ['{\n  "name": "a",\n}', "3:1: a key in double quotes"],
  ["{\n  // why\n}", "2:3: JSON has no comments"],
  ["", "1:1: a value must come here"],
  ["[]", "1:1: myst.json must be an object"],
  ['\uFEFF{"name": "Big"}', '1:10: the `name` "Big" does not match'],
  ['{"myst": "soon"}', '1:10: the `myst` "soon" is not a range'],
  ['{"main": "../x.mt"}', "1:10: the `main`"],
  ['{"name": "a", "name": "b"}', '1:15: "name" is given twice'],
  ['{"dependencies": {"../a": {}}}', '1:19: "../a" cannot be a dependency\'s name'],
  ['{"dependencies": {"a": "^1"}}', "1:24: the dependency a must be an object"],
  ['{"dependencies": {"a": {"version": "1"}}}', "1:24: the dependency a has neither"],
  ['{"dependencies": {"a": {"git": "h:a", "path": "a"}}}', "1:24: the dependency a has both `path` and `git`"],
  [
    '{"dependencies": {"a": {"git": "h:a", "version": "1", "ref": "x"}}}',
    "1:24: the dependency a has both `version` and `ref`",
  ],
  ['{"dependencies": {"a": {"git": "h:a", "version": 1}}}', "1:50: `version` must be text"],
  ['{"dependencies": {"a": {"git": "../a"}}}', '1:32: the `git` "../a" has neither a scheme'],
])("the mistake in %j gets its line and column", (text, message) => {
  expect(() => parseManifest(openManifest("myst.json", text))).toThrow(`myst.json:${message}`);
});

test("edits keep the order, indentation, line ends and unknown keys", () => {
  const lines = (...all: string[]) => all.join("\r\n");
  const edge = '\t\t"edge": {"ref":"main",  "note": 1.50, "git": "h:edge"}';
  const before = lines("\uFEFF{", '\t"z": [1,2],', '\t"dependencies": {', edge, "\t},", '\t"a": null', "}");
  const added = withDependency(before, "slug", { path: "../slug" });
  expect(added).toBe(before.replace(edge, lines(`${edge},`, '\t\t"slug": { "path": "../slug" }')));
  expect(withoutDependency(added, "slug")).toBe(before);
  expect(withoutDependency(added, "edge")).toBe(before.replace(edge, '\t\t"slug": { "path": "../slug" }'));
  expect(withDependency(before, "edge", { git: "h:fork", version: "^1" })).toContain(
    '{"note": 1.50, "git": "h:fork", "version": "^1"}',
  );
  expect(withDependency("{}\n", "a", { path: "a" })).toBe('{\n  "dependencies": {\n    "a": { "path": "a" }\n  }\n}\n');
  expect(withDependency('{"name": "x"}', "a", { path: "a" })).toBe(
    '{"name": "x", "dependencies": {"a": { "path": "a" }}}',
  );
});

test("only plain addresses and refs reach git", () => {
  const good = [
    "https://u:p@example.com/a.git",
    "ssh://git@example.com:22/a",
    "git@example.com:a/b.git",
    "file:///a b",
    "git@[::1]:a",
  ];
  expect(good.filter(problemWithUrl)).toEqual([]);
  const bad = [
    "--upload-pack=x:y",
    "ext::sh -c x",
    "ssh://-oProxyCommand=x/a",
    "u@-o:a",
    "host:-x",
    "fd://3",
    "https://a\nb",
    "u:p@example.com/a",
  ];
  expect(bad.filter((url) => !problemWithUrl(url))).toEqual([]);
  expect(["../a", "./a:b", "/a/b:c", "a"].filter(isGitUrl)).toEqual([]);
  expect(["main", "-x", "+a", "a:b", "a b", "a^", "@{u}", "feature/x", ""].filter(isRef)).toEqual([
    "main",
    "feature/x",
  ]);
});

test("a link may lead anywhere inside its library, and nowhere else", () => {
  const check = (links: Record<string, string>) => () =>
    requireSafeTree(
      Object.entries(links).map(([path, target]) => ({ path, kind: "link", content: Buffer.from(target) })),
      "lib",
    );
  expect(check({ "a/b": "../main.mt", here: ".", deep: "here/a/b" })).not.toThrow();
  const leaving: Record<string, string>[] = [
    { a: "/etc" },
    { "a/b": "../.." },
    { a: ".", b: "a/.." },
    { A: ".", b: "a/.." },
    { a: "b", b: "a" },
  ];
  for (const links of leaving) expect(check(links)).toThrow("has a link that leaves its folder");
  for (const path of ["../a", "a/.GIT/config", "a//b"]) expect(check({ [path]: "x" })).toThrow("name cannot be used");
});
