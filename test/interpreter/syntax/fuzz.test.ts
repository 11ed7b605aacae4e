import { readdirSync, readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import { expect, test } from "vitest";
import { findDuplicateParameters } from "../../../interpreter/analysis/duplicate-parameters.js";
import { LATEST_VERSION, levelOf, RELEASES, type Version } from "../../../interpreter/releases.js";
import { printTree } from "../../../interpreter/report/ast.js";
import { renderDiagnostic } from "../../../interpreter/report/diagnostic.js";
import { highlight } from "../../../interpreter/syntax/highlight.js";
import { printExpression, printHead } from "../../../interpreter/syntax/reprint.js";
import type { Span } from "../../../interpreter/syntax/tree.js";
import { forEachChild, walk } from "../../../interpreter/syntax/walk.js";
import { generateProgram } from "../../support/generate-program.js";
import { mutate } from "../../support/mutate.js";
import { fuzzSeeds, Random } from "../../support/random.js";
import { areInOrder, read } from "./reading.js";

const HANG_AFTER_MS = 20_000;
const NO_TIME_LIMIT = 0;

const casesFolder = new URL("../../conformance/", import.meta.url);
const PROGRAMS = readdirSync(casesFolder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".cases"))
  .sort()
  .flatMap((name) =>
    readFileSync(new URL(name, casesFolder), "utf8")
      .split(/^=== .*\n(?:@\w+ .*\n)*/m)
      .slice(1),
  )
  .map((text) => text.split(/^--- /m)[0]);

/** Puts a text through the whole front end, and tells what is wrong with the results. */
function faultsOf(text: string, version: Version, mustParse: boolean) {
  const { tree, source, diagnostics, comments } = read(text, version);
  const level = levelOf(version);
  const faults = mustParse ? diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color: false })) : [];
  for (const diagnostic of [...diagnostics, ...findDuplicateParameters(tree, source, level)]) {
    if (!areInOrder([diagnostic], tree)) faults.push(`misplaced: ${diagnostic.message}`);
    renderDiagnostic(diagnostic, { color: true });
  }
  if (!areInOrder(comments, tree) || !areInOrder(highlight(source, level), tree)) faults.push("tokens overlap");
  walk(tree, (node) => {
    const children: Span[] = [];
    forEachChild(node, (child) => {
      // A short key and its value are one word.
      const isShortKey = (key) => key?.kind === "Symbol" && key.start === child.start && key.end === child.end;
      if (!isShortKey(children.at(-1))) children.push(child);
    });
    if (!areInOrder(children, node)) faults.push(`the children of the ${node.kind} at ${node.start} are misplaced`);
    if (node.kind === "Missing" && diagnostics.length === 0) faults.push("a Missing without an error");
    if (node.kind === "Def" || node.kind === "Block") printHead(node, source);
    if (node.kind === "Assignment") printExpression(node.value, source);
  });
  printTree(tree, source);
  return faults;
}

const context = createContext();
const callTask = new Script("task()");

/** Unlike the test runner's time-out, that of `node:vm` can stop a loop. */
function runUnlessItHangs<Result>(task: () => Result): Result {
  return callTask.runInContext(Object.assign(context, { task }), { timeout: HANG_AFTER_MS });
}

function fuzz(usualRuns: number, mustParse: boolean, makeText: (random: Random, version: Version) => string) {
  for (const seed of fuzzSeeds(usualRuns)) {
    const random = new Random(seed);
    const version = random.oneIn(2) ? LATEST_VERSION : random.pick(RELEASES).version;
    const text = makeText(random, version);
    let faults: string[];
    try {
      faults = runUnlessItHangs(() => faultsOf(text, version, mustParse));
    } catch (error) {
      faults = [String((error as Error).stack)];
    }
    expect(faults, `FUZZ_SEED=${seed}, at ${version}:\n${text}\n`).toEqual([]);
  }
}

const generate = (random: Random, version: Version) => generateProgram(random, levelOf(version));

test("programs made from the grammar parse", () => fuzz(300, true, generate), NO_TIME_LIMIT);

test(
  "damaged programs from the grammar get errors, never a crash or a hang",
  () => fuzz(400, false, (random, version) => mutate(random, generate(random, version))),
  NO_TIME_LIMIT,
);

test(
  "so do damaged conformance programs",
  () => fuzz(1_000, false, (random) => mutate(random, random.pick(PROGRAMS))),
  NO_TIME_LIMIT,
);
