// The warnings that must be sure never appear on a program that is known to succeed.
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION, levelOf, RELEASES, type Version } from "../../../interpreter/releases.js";
import { STUB_HEADING } from "../../../interpreter/tools/docs/stubs.js";
import { appliesTo, readCases } from "../../support/cases.js";
import { generateProgram } from "../../support/generate-program.js";
import { blocksOf, PAGES, ROOT } from "../../support/manual.js";
import { reportsOf, sureWarningsOf } from "../../support/name-warnings.js";
import { fuzzSeeds, Random } from "../../support/random.js";

const SUCCEEDING = readCases([join(ROOT, "test/conformance")]).filter(
  ({ args, expected, files }) => args[0] === "main.mt" && expected.status === 0 && files["main.mt"],
);

test("no case that succeeds is blamed, on its first release or its last", async () => {
  const blamed: string[] = [];
  for (const testCase of SUCCEEDING) {
    const releases = RELEASES.map(({ version }) => version).filter((version) => appliesTo(testCase, version));
    for (const release of new Set([releases[0], releases[releases.length - 1]])) {
      const warnings = await sureWarningsOf(testCase.files, release, testCase.env);
      blamed.push(...warnings.map((warning) => `${release} ${testCase.name}: ${warning}`));
    }
  }
  expect(SUCCEEDING.length).toBeGreaterThan(500);
  expect(blamed).toEqual([]);
});

test("no program of the manual is blamed", async () => {
  const blamed: string[] = [];
  for (const page of PAGES) {
    const fences = blocksOf(page).filter(({ type }) => type === "fence");
    const saved: Record<string, string> = {};
    for (const [index, { info, content, map }] of fences.entries()) {
      const [label, release = LATEST_VERSION] = info.trim().split(/\s+/);
      if (label !== "myst") continue;
      saved[/^# ([\w/]+\.mt)\n/.exec(content)?.[1] ?? "main.mt"] = content;
      // A program just before a session is only saved, and may be there to show an error.
      if (fences[index + 1]?.info.trim() === "console") continue;
      const files = { ...(content.includes("require") ? saved : {}), "main.mt": content };
      // An example may require a file that the page does not show.
      const warnings = (await sureWarningsOf(files, release as Version)).filter((one) => !one.includes("no file `./"));
      blamed.push(...warnings.map((warning) => `${relative(ROOT, page)}:${map?.[0]} ${warning}`));
    }
  }
  expect(blamed).toEqual([]);
});

test("the library's stubs are not taken for code", () => {
  expect(reportsOf(`${STUB_HEADING}\nSTDIN = native`, LATEST_VERSION)).toEqual([]);
});

test("any generated program can be checked, and its reports lie in its text", () => {
  for (const seed of fuzzSeeds(100)) {
    const { version } = RELEASES[seed % RELEASES.length];
    const text = generateProgram(new Random(seed), levelOf(version));
    const reports = reportsOf(text, version);
    const spans = reports.flatMap((report) => [report, ...report.fixes]);
    expect(
      spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)),
      `seed ${seed}`,
    ).toEqual([]);
  }
});
