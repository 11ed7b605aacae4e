import type { Level } from "../releases.js";
import type { Diagnostic, Problem } from "./diagnostic.js";
import { blameLineEnds } from "./errors/bad-tokens.js";
import { parseBody } from "./grammar/statements.js";
import type { TokenListener } from "./lexer.js";
import { LimitExceeded, Parser } from "./parser.js";
import type { Source } from "./source.js";
import type { Body, Comment, Expression, Span } from "./tree.js";

export interface ParseOptions {
  /** Top-level variables that earlier input has declared, as in the REPL. */
  readonly declared?: Iterable<string>;
  /** Is called with each token, in order. */
  readonly onToken?: TokenListener;
}

export interface ParseResult {
  readonly tree: Body;
  readonly comments: Comment[];
  /** The errors, in source order. If there are any, the tree must not run. */
  readonly diagnostics: Diagnostic[];
  /** True if the only error is that the text ends too early, so that more lines could mend it. */
  readonly incomplete: boolean;
  /**
   * The statements and heads that an error cut short. The tree holds as much of them as was read, so a check should
   * draw no conclusion from what they lack.
   */
  readonly partialSpans: readonly Span[];
  /** The top-level variables at the end of the text. */
  readonly declared: Set<string>;
}

const OUT_OF_STACK: Problem = {
  message: "This code is nested too deeply for the stack that is left.",
  hint: "Move the inner parts into variables or functions.",
};

/** Reads a source with the grammar of a release. It never throws on bad source. */
export function parse(source: Source, level: Level, options: ParseOptions = {}): ParseResult {
  const parser = new Parser(source, level, options.onToken);
  const { declared, comments, diagnostics } = parser;
  for (const name of options.declared ?? []) declared.add(name);

  const statements = parseProgram(parser);
  diagnostics.sort((one, other) => one.start - other.start);
  const end = source.text.length;
  // More lines may yet put a form such as `:a | :b` on the left of a match.
  const patternStarts = new Set(Array.from(parser.unclaimed.keys(), ({ start }) => start));
  const incomplete =
    diagnostics.find(({ start }) => !patternStarts.has(start))?.start === (parser.unterminatedString ?? end);
  return {
    tree: { kind: "Body", start: 0, end, statements },
    comments,
    diagnostics: diagnostics.map(blameLineEnds),
    incomplete,
    partialSpans: parser.partialSpans,
    declared: declared.all(),
  };
}

function parseProgram(parser: Parser): readonly Expression[] {
  try {
    parser.advance();
    const { statements } = parseBody(parser);
    for (const [form, problem] of parser.unclaimed) {
      parser.report(form, problem);
      parser.partialSpans.push({ start: form.start, end: form.end });
    }
    return statements;
  } catch (error) {
    // An embedded VM has only its host's stack, which may run out before our own limit is reached.
    if (!(error instanceof LimitExceeded || error instanceof RangeError)) throw error;
    if (parser.isHalted) parser.resume();
    parser.report(parser.span(), error instanceof LimitExceeded ? error.problem : OUT_OF_STACK);
    return [parser.missingFrom(0)];
  }
}
