import { expect, test } from "vitest";
import { LATEST_VERSION, levelOf } from "../../../interpreter/releases.js";
import { parse } from "../../../interpreter/syntax/parse.js";
import { Source } from "../../../interpreter/syntax/source.js";
import type { TokenKind } from "../../../interpreter/syntax/tokens.js";
import type { AnyNode, Span } from "../../../interpreter/syntax/tree.js";
import { walk } from "../../../interpreter/syntax/walk.js";
import { generateProgram } from "../../support/generate-program.js";
import { fuzzSeeds, Random } from "../../support/random.js";
import { read } from "./reading.js";

const FIELDS = ["argumentList", "parameterList", "opener", "elseKeyword", "ensureKeyword"] as const;

const innerSpansOf = (node: AnyNode): Span[] =>
  FIELDS.flatMap((field) => (node as Partial<Record<typeof field, Span>>)[field] ?? []);

/** Returns the text with `«` and `»` around each keyword or list that has a span of its own. */
function marked(text: string): string {
  const { tree, diagnostics } = read(text, LATEST_VERSION);
  expect(diagnostics).toEqual([]);
  const pieces = [...text, ""];
  walk(tree, (node) => {
    for (const { start, end } of innerSpansOf(node)) {
      pieces[start] = `«${pieces[start]}`;
      pieces[end - 1] += "»";
    }
  });
  return pieces.join("");
}

test.each([
  "when a\n  # before\n«else» # after\nend",
  "def f\n  # before\nrescue\n  # between\n«ensure» # after\nend",
  "def f«(a # inside\n)» : A # after\nend",
  "def f«()»; end; def g; end",
  "protocol P\n  def f«(a)»\nend",
  "f «do» «|a # inside\n|» # after\n«ensure»\nend",
  "f «{» «| |» }; f «{» }",
  "fn ->«(a # inside\n)» «{» # after\n} ->«()» «do»\nend end",
  "a. # before\n  b «( # inside\n  1, &c)»",
  "f«()» «{» }; f; f«(1)»«(2)»; a«[1]»; %A«{1}» «{» }",
])("marks %j", (expected) => expect(marked(expected.replace(/[«»]/g, ""))).toBe(expected));

// biome-ignore format: a list of kinds
const SEPARATORS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "when", "unless", "else", "rescue", "ensure", "do", "end", "->", "}", "]", ")>",
]);

test("each keyword or closer that parts two pieces of code starts or ends a span of the tree", () => {
  const level = levelOf(LATEST_VERSION);
  for (const seed of fuzzSeeds(100)) {
    const text = generateProgram(new Random(seed), level);
    const separators: Span[] = [];
    const onToken = (kind: TokenKind, start: number, end: number): void => {
      if (SEPARATORS.has(kind)) separators.push({ start, end });
    };
    const edges = new Set<number>();
    walk(parse(new Source("main.mt", text), level, { onToken }).tree, (node) => {
      for (const { start, end } of [node, ...innerSpansOf(node)]) edges.add(start).add(end);
      // No comment can stand on either side of the keyword of a suffix condition, or inside the name `[]=`.
      if (node.kind === "SuffixConditional") edges.add(text.indexOf(node.keyword, node.statement.end));
      if (node.kind === "Def" || node.kind === "ProtocolHead") edges.add(node.name.start + 1);
    });
    const lost = separators.filter(({ start, end }) => !edges.has(start) && !edges.has(end));
    expect(lost, `FUZZ_SEED=${seed}:\n${text}\n`).toEqual([]);
  }
});
