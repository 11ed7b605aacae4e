// Runs the example in the doc text of every native and every stdlib definition, on the last release that has it.
// An example is an indented code block, in which `expression #=> debug form` marks a result.
// Each must end well and write nothing to standard error, unless ENDINGS says otherwise.

import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { NATIVES } from "../../interpreter/native/index.js";
import { isAlive, LATEST_VERSION, libraryLevelOf, type Version } from "../../interpreter/releases.js";
import type { Value } from "../../interpreter/runtime/values/values.js";
import { parse } from "../../interpreter/syntax/parse.js";
import { Source } from "../../interpreter/syntax/source.js";
import type { Span } from "../../interpreter/syntax/tree.js";
import { walk } from "../../interpreter/syntax/walk.js";
import { collectInOrder } from "../../interpreter/tools/docs/collect.js";
import type { ContainerDoc, Statement } from "../../interpreter/tools/docs/model.js";
import { type EchoServer, redirectSockets, startEchoServer } from "../support/echo-server.js";
import { interpreterOf, runMyst } from "../support/shipped.js";
import { VERSIONS } from "../support/versions.js";

const STDLIB = join(import.meta.dirname, "../../stdlib");
const RESULT_MARK = "#=>";
const RECORDER = "record_example_result";

const STDIN = "first line\nsecond line\n";
const FILES = { "notes.txt": "Buy milk.\n" };

/** What an example takes for granted, by its item's name. It runs before the example. */
const SET_UPS: [RegExp, string][] = [
  [/^Assert\./, 'require "stdlib/assert.mt"'],
  [/^Spec\./, 'require "stdlib/spec.mt"; include Spec'],
  [/^Spec\.DSL\./, "include Spec.DSL"],
  [/^TCPSocket#(read|write|close|timeout=)$/, 'socket = %TCPSocket{"localhost", 7000}; socket.puts("hello")'],
  [/^FSUtils\.(close|size|read|read_all)$/, 'fd = FSUtils.open("notes.txt")'],
  [/^File#(fd|name|read|write|close)$/, 'file = File.open("notes.txt"); log = File.open("log.txt", "a")'],
  [/^Spec\.AssertionFailure#(name|expected|got|to_s)$/, 'failure = %<Spec.AssertionFailure>{"adds", 2, 3}'],
];

/** The examples that are about ending badly, or about standard error. */
const ENDINGS = {
  "exit(2)": { status: 2 },
  'STDERR.puts("no such file")': { stderr: "no such file\n" },
  'warn("skipped a line")': { stderr: "skipped a line\n" },
  'raise %<Spec.AssertionFailure>{"adds", 2, 3}': {
    status: 1,
    stderr: expect.stringMatching(/^Uncaught Exception: Assertion failed: adds/),
  },
};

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

const textOf = ({ docs }: Statement) => docs.at(-1)?.lines.join("\n");

function* itemsIn(container: ContainerDoc): Generator<Item> {
  const { methods, instanceMethods, initializers, constants, modules, types } = container;
  for (const { fullName, clauses } of [...methods.values(), ...instanceMethods.values(), ...initializers.values()]) {
    for (const clause of clauses) yield { name: fullName, doc: textOf(clause) };
  }
  // One comment may serve a row of constants.
  for (const { fullName, assignments } of constants.values()) {
    for (const doc of assignments.map(textOf)) if (doc) yield { name: fullName, doc };
  }
  for (const inner of [...modules.values(), ...types.values()]) {
    yield { name: inner.fullName, doc: inner.bodies.map(textOf).find(Boolean) };
    yield* itemsIn(inner);
  }
}

function* stdlibItems(release: Version): Generator<Item> {
  for (const [path, text] of libraryFilesFor(NODE_SYSTEM, STDLIB, release)) {
    const source = new Source(path, text);
    yield* itemsIn(collectInOrder([{ source, ...parsed(source) }]));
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
  expect(marks, "results that are written as comments").toHaveLength(example.match(/#\s*=>/g)?.length ?? 0);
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

let echo: EchoServer;

beforeAll(async () => {
  echo = await startEchoServer();
  return echo.stop;
});

function run(program: string, release: Version) {
  const results: string[] = [];
  const record = (_self: Value, value: Value) => {
    results.push(interpreterOf(release).inspect(value));
    return value;
  };
  const { status, stderr } = runMyst(program, {
    release,
    stdin: STDIN,
    files: FILES,
    onHost: (host) => redirectSockets(host, echo),
    onEngine({ runtime }) {
      const recorder = runtime.newMethod(RECORDER);
      recorder.addClause({ min: 1, max: 1, block: false, isAddition: false, link: () => record });
      runtime.caches.assign(runtime.kernel.table.cell(RECORDER), recorder);
    },
  });
  return { results, status, stderr };
}

describe("doc examples", () => {
  const seen = new Set<string>();
  for (const version of VERSIONS.toReversed()) {
    for (const item of itemsOf(version)) {
      const example = exampleOf(item);
      if (example === "" || seen.has(example)) continue;
      seen.add(example);
      test(`${item.name} on ${version}`, () => {
        const { program, expected } = instrument(example);
        // An example with results shows all that it needs.
        const setUps = expected.length > 0 ? [] : SET_UPS.filter(([names]) => names.test(item.name));
        const outcome = run([...setUps.map(([, text]) => text), program].join("\n"), version);
        expect(outcome, example).toEqual({ results: expected, status: 0, stderr: "", ...ENDINGS[example] });
      });
    }
  }

  test("each of ENDINGS is an example", () => {
    expect(Object.keys(ENDINGS).filter((example) => !seen.has(example))).toEqual([]);
  });
});

test("every type, module and method of the latest release has an example", () => {
  const items = itemsOf(LATEST_VERSION);
  const shown = new Set(items.filter((item) => exampleOf(item) !== "").map(({ name }) => name));
  expect(shown.size).toBeGreaterThan(300);
  expect([...new Set(items.map(({ name }) => name).filter((name) => !shown.has(name)))]).toEqual([]);
});
