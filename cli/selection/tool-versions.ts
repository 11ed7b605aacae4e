// Edits to .tool-versions. Other tools share that file, so all but Myst's request stays as it is, byte for byte.
import { parseToolVersions } from "./pin-file.js";

const LINE = /[^\r\n]+(\r\n|\r|\n)?/g;
/** From the line's first word to its last, which leaves out a byte-order mark, the indentation and a comment. */
const WORDS = /["']*myst[^#\r\n]*?(?=[ \t]*(#|[\r\n]|$))/;

function editLines(bytes: Buffer, edit: (line: string) => string): Buffer {
  const isBigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  const isUtf16 = isBigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe);
  const encoding = isUtf16 ? "utf16le" : "latin1";
  const inOrder = (units: Buffer): Buffer =>
    isBigEndian ? Buffer.from(units.subarray(0, units.length & ~1)).swap16() : units;
  const text = inOrder(bytes).toString(encoding);
  const [mark] = /^(\uFEFF|\xEF\xBB\xBF)?/.exec(text) ?? [""];
  const edited = text
    .slice(mark.length)
    .replace(LINE, (line) =>
      parseToolVersions(Buffer.from(line)).length > 0 ? edit(line.replaceAll("\0", "")) : line,
    );
  return inOrder(Buffer.from(mark + edited, encoding));
}

/** The file with this request, which must have no spaces, in place of those that it has for Myst. */
export function withMystRequest(bytes: Buffer, request: string): Buffer {
  return editLines(bytes, (line) =>
    line.replace(WORDS, (words) => `${/^myst[ \t]+/.exec(words)?.[0] ?? "myst "}${request}`),
  );
}

export function withoutMystRequest(bytes: Buffer): Buffer {
  return editLines(bytes, () => "");
}
