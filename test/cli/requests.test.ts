import { expect, test } from "vitest";
import { compareNames } from "../../cli/home/names.js";
import { readInstallArguments } from "../../cli/operations/install-arguments.js";
import { bestMatch } from "../../cli/selection/request.js";
import { parseIndex } from "../../cli/sources/release-index.js";
import { redact } from "../../cli/support/text.js";

const INSTALLED = ["v0.5.0", "v0.6.1", "v0.6.2", "v0.6.10", "v0.7.0-rc1", "0.5", "beta-5", "v9.0.0+local"];

test.for([
  ["beta-5", "beta-5"],
  ["0.5", "0.5"],
  ["v0.5", "v0.5.0"],
  ["0.6.2", "v0.6.2"],
  ["V0.6.2", "v0.6.2"],
  ["myst-0.6.2", "v0.6.2"],
  ["0.6", "v0.6.10"],
  ["0.6.x", "v0.6.10"],
  ["~0.6.1", "v0.6.10"],
  [">=0.5 <0.6.2", "v0.6.1"],
  ["0.4 - 0.5", "v0.5.0"],
  ["latest", "v0.6.10"],
  ["v0.7.0-rc1", "v0.7.0-rc1"],
  ["0.7", undefined],
  ["5", undefined],
  ["0.6.2+build", undefined],
  ["0.6.2-rc1", undefined],
  [">=0.6.0-0", undefined],
  ["", undefined],
  [" ", undefined],
])("the request %j selects %s", ([request, name]) => {
  expect(bestMatch(request as string, INSTALLED)).toBe(name);
});

test("names are in version order, with other names last", () => {
  const ordered = ["v0.6.2", "v0.6.10", "v0.7.0-rc1", "v0.7.0", "v0.10.0", "beta-5", "beta-10"];
  expect(ordered.toReversed().sort(compareNames)).toEqual(ordered);
});

test("a further argument of install is a request if it is shaped like a version, and otherwise the name", () => {
  expect(readInstallArguments(["0.5", "v0.6.2", "~0.4", "latest"], {}).requests).toHaveLength(4);
  for (const name of ["beta-5", "x", "v0.6.2-patched"]) {
    expect(readInstallArguments(["0.6.2", name], {})).toEqual({ requests: ["0.6.2"], name });
  }
  expect(readInstallArguments(["dev"], { ref: "main" })).toEqual({ requests: [], name: "dev" });
});

test.for([
  [["0.6.2", "../evil"], {}],
  [["0.6.2", "system"], {}],
  [["0.5", "0.6", "name"], {}],
  [["system"], {}],
  [[""], {}],
  [["0.6.2"], { ref: "main" }],
  [[], { ref: "--upload-pack=x" }],
  [["0.6.2"], { sha256: "a".repeat(64) }],
  [["a.tar.gz"], { sha256: "abc" }],
] as [string[], object][])("install %j %j is wrong usage", ([words, flags]) => {
  expect(() => readInstallArguments(words, flags)).toThrow(expect.objectContaining({ exitCode: 2 }));
});

test.for([
  ["https://me:secret@host/a", "https://host/a"],
  ["https://token@host/a", "https://host/a"],
  ["at https://me:se/c#r@t@host/a, and more", "at https://host/a, and more"],
  ["https://host:8080/npm/mtenv@1/", "https://host:8080/npm/mtenv@1/"],
  ["ssh://git@host/repo", "ssh://git@host/repo"],
])("%s is printed as %s", ([text, shown]) => {
  expect(redact(text)).toBe(shown);
});

test("an index with an ambiguous build date is refused, since upgrades depend on it", () => {
  const releases = [{ version: "0.6.2", file: "a", sha256: "a".repeat(64), built: "01/02/2026" }];
  expect(() => parseIndex(Buffer.from(JSON.stringify({ format: 1, releases })), "index")).toThrow('"built"');
});

test("an index may have a BOM and unknown fields, and a release's latest build counts", () => {
  const entry = { version: "0.6.2", sha256: "a".repeat(64), notes: [] };
  const releases = [
    { ...entry, file: "new", built: "2026-01-01T00:30:00Z" },
    { ...entry, file: "old", built: "2026-01-01T02:00:00+02:00" },
  ];
  const bytes = Buffer.from(`\uFEFF${JSON.stringify({ format: 1, releases, more: true })}`);
  expect(parseIndex(bytes, "index")).toMatchObject([{ name: "v0.6.2", file: "new", date: "unknown" }]);
});
