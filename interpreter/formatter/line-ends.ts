// A file keeps its kind of line end. Those inside a String are part of its value, and stay as they are.

/** Stands before each line feed of a literal. Half a surrogate pair is in no valid text. */
export const LITERAL_MARK = "\uD800";

/** The line end that most lines of a text have. */
export function lineEndOf(text: string): string {
  if (!text.includes("\r\n")) return "\n";
  return 2 * (text.split("\r\n").length - 1) >= text.split("\n").length - 1 ? "\r\n" : "\n";
}

/** Gives printed text its line ends, and takes the marks out. */
export function withLineEnds(printed: string, lineEnd: string): string {
  const pieces = printed.split(`${LITERAL_MARK}\n`);
  return (lineEnd === "\n" ? pieces : pieces.map((piece) => piece.replaceAll("\n", lineEnd))).join("\n");
}
