/** How much of a line, on each side of an error, is searched for its cause. */
export const CONTEXT_LENGTH = 120;

/** Empties the Strings, since the text in them must not be taken for code. */
function codeIn(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"/g, '""').replaceAll("\0", "\x01");
}

/** Returns the code of the line around an offset, with `\0` as a marker at that offset, and nowhere else. */
export function markedLine(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - CONTEXT_LENGTH), offset);
  const [after] = text.slice(offset, offset + CONTEXT_LENGTH).split(/\r?\n/, 1);
  return `${codeIn(before.slice(before.lastIndexOf("\n") + 1))}\0${codeIn(after).replace(/\s#.*/, "")}`;
}
