// Runs the example in the doc text of every native and every stdlib definition, on the last release that has it.
// An example is an indented code block, in which `expression #=> debug form` marks a result.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { NATIVES } from "../../interpreter/native/index.js";
import { isAlive, LATEST_VERSION, libraryLevelOf, RELEASES, type Version } from "../../interpreter/releases.js";
import { inspect } from "../../interpreter/runtime/stringify.js";
import { addClause } from "../../interpreter/runtime/types/definitions.js";
import type { Value } from "../../interpreter/runtime/values/values.js";
import { parse } from "../../interpreter/syntax/parse.js";
import { Source } from "../../interpreter/syntax/source.js";
import type { Span } from "../../interpreter/syntax/tree.js";
import { walk } from "../../interpreter/syntax/walk.js";
import { collectDefinitions } from "../../interpreter/tools/docs/collect.js";
import { type ContainerDoc, emptyContainer } from "../../interpreter/tools/docs/model.js";
import { runMyst } from "../support/myst.js";

const STDLIB = join(import.meta.dirname, "../../stdlib");
const RESULT_MARK = "#=>";
const RECORDER = "record_example_result";

interface Item {
  name: string;
  doc: string | undefined;
}

const parsed = (source: Source) => parse(source, libraryLevelOf(LATEST_VERSION));

function* nativeItems(release: Version): Generator<Item> {
  for (const { kind, path, options, methods, constants } of NATIVES) {
    if (kind === "intrinsic" || !isAlive(options, release)) continue;
    if ((kind === "type" || kind === "module") && !options.isHidden) yield { name: path, doc: options.doc };
    for (const method of methods.filter((declared) => isAlive(declared.options, release))) {
      yield { name: `${path}${method.isStatic ? "." : "#"}${method.name}`, doc: method.options.doc };
    }
    for (const { name, doc } of constants.filter((constant) => isAlive(constant, release))) {
      yield { name: `${path}.${name}`, doc };
    }
  }
}

function* itemsIn(container: ContainerDoc): Generator<Item> {
  const { methods, instanceMethods, initializers, constants, modules, types } = container;
  for (const { fullName, clauses } of [...methods.values(), ...instanceMethods.values(), ...initializers.values()]) {
    for (const { doc } of clauses) yield { name: fullName, doc: doc?.lines.join("\n") };
  }
  // One comment may serve a row of constants.
  for (const { fullName, doc } of constants.values()) if (doc) yield { name: fullName, doc: doc.lines.join("\n") };
  for (const inner of [...modules.values(), ...types.values()]) {
    yield { name: inner.fullName, doc: inner.doc?.lines.join("\n") };
    yield* itemsIn(inner);
  }
}

function* stdlibItems(release: Version): Generator<Item> {
  for (const [path, text] of libraryFilesFor(NODE_SYSTEM, STDLIB, release)) {
    const source = new Source(path, text);
    const root = emptyContainer("root", { name: "", fullName: "" });
    collectDefinitions(root, parsed(source).tree, source);
    yield* itemsIn(root);
  }
}

const itemsOf = (release: Version) => [...nativeItems(release), ...stdlibItems(release)];

function exampleOf({ doc = "" }: Item) {
  const lines = doc.split("\n").filter((line) => line.startsWith("    "));
  return lines.map((line) => line.slice(4)).join("\n");
}

/** The example with each marked statement passed to the recorder, and what it should record. */
function instrument(example: string) {
  const source = new Source("example.mt", example);
  const { tree, comments, diagnostics } = parsed(source);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  const statementEndingOn = new Map<number, Span>();
  walk(tree, (node) => {
    if (node.kind !== "Body") return;
    for (const statement of node.statements) {
      const line = source.lineAt(statement.end);
      if (statement.end > (statementEndingOn.get(line)?.end ?? -1)) statementEndingOn.set(line, statement);
    }
  });
  const marks = comments.filter(({ text }) => text.startsWith(RESULT_MARK));
  const insertions = marks.flatMap((mark) => {
    const { start, end } = statementEndingOn.get(source.lineAt(mark.start)) as Span;
    return [
      { at: start, text: `${RECORDER}((` },
      { at: end, text: "))" },
    ];
  });
  let program = example;
  for (const { at, text } of insertions.sort((first, second) => second.at - first.at)) {
    program = program.slice(0, at) + text + program.slice(at);
  }
  return { program, expected: marks.map(({ text }) => text.slice(RESULT_MARK.length).trim()) };
}

function resultsOf(program: string, release: Version) {
  const results: string[] = [];
  const { status, stderr } = runMyst(program, {
    release,
    onEngine: ({ runtime }) =>
      addClause(runtime, runtime.kernel.table.cell(RECORDER), {
        min: 1,
        max: 1,
        block: false,
        isAddition: false,
        link: () => (_, value) => {
          results.push(inspect(value as Value));
          return value as Value;
        },
      }),
  });
  return { results, failure: status === 0 ? "" : `status ${status}: ${stderr}` };
}

describe("doc examples", () => {
  const seen = new Set<string>();
  for (const { version } of RELEASES.toReversed()) {
    for (const item of itemsOf(version)) {
      const example = exampleOf(item);
      if (example === "" || seen.has(example)) continue;
      seen.add(example);
      test(`${item.name} on ${version}`, () => {
        const { program, expected } = instrument(example);
        // One without results, such as that of `exit`, has only to parse.
        if (expected.length > 0) expect(resultsOf(program, version)).toEqual({ results: expected, failure: "" });
      });
    }
  }
});

test("every type, module and method of the latest release has an example", () => {
  const items = itemsOf(LATEST_VERSION);
  const shown = new Set(items.filter((item) => exampleOf(item) !== "").map(({ name }) => name));
  expect(shown.size).toBeGreaterThan(300);
  expect([...new Set(items.map(({ name }) => name).filter((name) => !shown.has(name)))]).toEqual([]);
});
