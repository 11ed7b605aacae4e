import type { Parser } from "../parser.js";
import type { TokenKind } from "../tokens.js";

/** Takes the comma between two items, and the line feeds around it. It tells whether another item is due. */
export function acceptComma(parser: Parser, closer: TokenKind): boolean {
  if (parser.kind === closer) return false;
  parser.skipNewlines();
  if (!parser.accept(",")) return false;
  parser.skipNewlines();
  if (parser.kind !== closer) return true;
  parser.requireFeature("trailingCommas");
  return false;
}

/** Takes an opening bracket and the line feeds after it. It tells whether an item is due. */
export function openItems(parser: Parser, closer: TokenKind, construct: "list" | "brackets" = "brackets"): boolean {
  parser.open(construct, closer);
  parser.skipNewlines();
  return parser.kind !== closer;
}

export function closeItems(parser: Parser, closer: TokenKind): void {
  if (parser.kind !== closer) parser.unexpected(`\`,\` or \`${closer}\``);
  parser.close();
}

/** The parser's method, as a rule for `attempt`. */
export function expectTerminator(parser: Parser): void {
  parser.expectTerminator();
}
