import { inputPath } from "../../command/invocation.js";
import type { Engine } from "../../engine.js";
import { isDocHeader } from "../../syntax/lexer.js";
import { parse } from "../../syntax/parse.js";
import { decodeSource } from "../../syntax/source.js";
export const CONTINUATION_PROMPT = "  ... ";

/** Tells whether the lines so far are an input, or may yet become one. */
export function stateOfInput(engine: Engine, input: Uint8Array, declared: string[]): "blank" | "open" | "whole" {
  const { source, diagnostic } = decodeSource(inputPath(engine.host), input);
  if (diagnostic) return "whole";
  const { tree, comments, diagnostics, incomplete } = parse(source, engine.level, { declared });
  if (incomplete) return "open";
  if (tree.statements.length > 0 || diagnostics.length > 0) return "whole";
  // A doc comment waits for what it documents.
  return comments.some(({ start, end }) => isDocHeader(source.text.slice(start, end))) ? "open" : "blank";
}
