// The statements that start with a contextual keyword: `protocol`, `implements` and `struct`.

import { DeclaredNames } from "../declared-names.js";
import { closeBody } from "../errors/unclosed.js";
import type { Construct, Parser } from "../parser.js";
import type { Implements, ProtocolDef, ProtocolHead, Struct } from "../tree.js";
import { parseLayoutEntries } from "./collections.js";
import { parseDefName } from "./definitions.js";
import { parseSignature } from "./parameters.js";
import { parsePath } from "./paths.js";
import { checkpoint, endHead, recoverFromHead } from "./recovery.js";
import { parseBody } from "./statements.js";

export function parseProtocol(parser: Parser): ProtocolDef {
  const { start } = parser;
  parser.requireFeature("protocols");
  parser.reread("contextualKeyword", parser.end);
  parser.open("function", "end");
  const name = parser.takeName();
  endHead(parser, checkpoint(parser));
  const heads: ProtocolHead[] = [];
  for (parser.skipNewlines(); !parser.traits.isCloser; parser.skipNewlines()) {
    if (parser.at("def")) heads.push(parseHead(parser));
    else skipBodyOfHead(parser);
  }
  closeBody(parser);
  return { kind: "ProtocolDef", start, end: parser.previousEnd, name, heads };
}

export function parseImplements(parser: Parser): Implements {
  const { start } = parser;
  parser.requireFeature("protocols");
  takeKeywordIn(parser, ["type", "module"], "a `deftype` or `defmodule`");
  const protocols = [parsePath(parser)];
  while (parser.accept(",")) {
    parser.skipNewlines();
    protocols.push(parsePath(parser));
  }
  return { kind: "Implements", start, end: parser.previousEnd, protocols };
}

export function parseStruct(parser: Parser): Struct {
  const { start } = parser;
  parser.requireFeature("layouts");
  takeKeywordIn(parser, ["type"], "a `deftype`");
  const entries = parseLayoutEntries(parser);
  return { kind: "Struct", start, end: parser.previousEnd, entries };
}

/** Whether a statement here belongs to one of these constructs. Conditionals and loops in between do not count. */
export function isInBodyOf({ openers }: Parser, allowed: readonly Construct[]): boolean {
  const owner = openers.findLast(({ construct }) => construct !== "conditional" && construct !== "loop");
  return owner !== undefined && (allowed.includes(owner.construct) || owner.construct === "foreign");
}

function takeKeywordIn(parser: Parser, allowed: readonly Construct[], description: string): void {
  if (!isInBodyOf(parser, allowed)) {
    parser.report(parser.span(), { message: `\`${parser.value}\` can stand only in the body of ${description}.` });
  }
  parser.reread("contextualKeyword", parser.end);
  parser.advance();
}

function parseHead(parser: Parser): ProtocolHead {
  const { start, declared } = parser;
  const before = checkpoint(parser);
  parser.advance();
  const name = parseDefName(parser);
  parser.declared = new DeclaredNames();
  const signature = parseSignature(parser);
  parser.declared = declared;
  for (const parameter of signature.parameters) {
    if (parameter.pattern || parameter.isSplat || parameter.isDoubleSplat || parameter.defaultValue) {
      parser.report(parameter, {
        message: "The parameters of a protocol's head are plain names, and perhaps a `&block`.",
      });
    }
  }
  const end = parser.previousEnd;
  if (!parser.at("end")) parser.expectTerminator();
  if (parser.isHalted) recoverFromHead(parser, before);
  return { kind: "ProtocolHead", start, end, name, ...signature };
}

function skipBodyOfHead(parser: Parser): void {
  parser.report(parser.span(), {
    message: "A protocol holds only `def` heads, without bodies or `end`s.",
    hint: "Write a line such as `def get(key)` for each method.",
  });
  if (parser.at("defstatic")) {
    parseHead(parser);
    return;
  }
  parser.enter("foreign", "end");
  parseBody(parser);
  closeBody(parser);
}
