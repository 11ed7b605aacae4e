// A JSON file that people edit. It keeps each value's place, so that a mistake can be shown where it is.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { Failure } from "../support/failure.js";
import { excerpt } from "../support/text.js";

export type JsonNode = Node;

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: "a key in double quotes must come here. No comma may follow the last entry",
  ValueExpected: "a value must come here",
  ColonExpected: "a `:` must come here",
  CommaExpected: "a `,` must come before this",
  CloseBraceExpected: "a `}` is missing",
  CloseBracketExpected: "a `]` is missing",
  EndOfFileExpected: "the file must end here",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "this text has no closing quote",
};

/** Refuses any other encoding, whose bytes an edit would lose. */
export function readJsonText(path: string): string {
  const bytes = readFileSync(path);
  if (isUtf8(bytes)) return bytes.toString();
  throw new Failure(`${path} is not in UTF-8.`, "Save it as UTF-8, then try again.");
}

export class JsonFile {
  readonly root: JsonNode;

  /** `label` names the file in messages, and `hint` is the next step for any mistake in it. */
  constructor(
    readonly label: string,
    readonly text: string,
    private readonly hint: string,
  ) {
    const errors: ParseError[] = [];
    // A space in place of a byte-order mark keeps the offsets right.
    const root = parseTree(text.replace(/^\uFEFF/, " "), errors, { disallowComments: true });
    const [first] = errors;
    if (first) {
      const isConflict = /^[<=>]{7}/.test(text.slice(first.offset));
      const problem = SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? "this is not JSON";
      throw this.mistake(first, isConflict ? "a merge has left its conflict markers here" : problem);
    }
    this.root = root as JsonNode;
  }

  mistake({ offset }: { offset: number }, problem: string, advice?: string): Failure {
    const lines = this.text
      .slice(0, offset)
      .replace(/^\uFEFF/, "")
      .split("\n");
    const column = [...(lines.at(-1) as string)].length + 1;
    return new Failure(
      `${this.label}:${lines.length}:${column}: ${problem}.`,
      advice ? `${advice} ${this.hint}` : this.hint,
    );
  }

  /** The values of an object, by key. `what` names the object in messages. */
  entries(node: JsonNode | undefined, what: string): Map<string, JsonNode> {
    const entries = new Map<string, JsonNode>();
    if (node && node.type !== "object") throw this.mistake(node, `${what} must be an object, in { }`);
    for (const { children = [] } of node?.children ?? []) {
      const [key, value] = children;
      if (entries.has(key.value)) throw this.mistake(key, `${excerpt(key.value)} is given twice`);
      entries.set(key.value, value);
    }
    return entries;
  }

  /** The text under a key, if there is any. `problemWith` gives the end of a sentence about a wrong one. */
  textAt(
    entries: Map<string, JsonNode>,
    key: string,
    problemWith?: (text: string) => string | false | undefined,
  ): string | undefined {
    const node = entries.get(key);
    if (node === undefined) return undefined;
    if (node.type !== "string") throw this.mistake(node, `\`${key}\` must be text, in double quotes`);
    const problem = problemWith?.(node.value);
    if (problem) throw this.mistake(node, `the \`${key}\` ${excerpt(node.value)} ${problem}`);
    return node.value;
  }
}
