// The shim reads pins by the same rules, in shell/shim.sh. Change both, or neither.
import { decodeText } from "../support/text.js";

export const PIN_FILE = ".myst-version";
export const TOOL_VERSIONS_FILE = ".tool-versions";

/** Words past this length of line are dropped, which keeps the shim's work linear. No request is as long. */
const LONGEST_LINE = 1024;

/** As the shell sees a file: bytes without NULs, or UTF-16 with `?` for all that is not ASCII. */
function asShellText(bytes: Buffer): string {
  const isUtf16 = bytes.length >= 2 && [0xfeff, 0xfffe].includes(bytes.readUInt16LE(0));
  const text = isUtf16 ? decodeText(bytes).replace(/[\u0080-\uffff]/g, "?") : bytes.toString("latin1");
  return text.replaceAll("\0", "");
}

function wordsOf(line: string): string[] {
  const content = line.replace(/^\xEF\xBB\xBF/, "").split("#", 1)[0];
  const words: string[] = [];
  let length = -1;
  for (const [written] of content.matchAll(/[^ \t"']+/g)) {
    if (length > LONGEST_LINE) break;
    // To mise, `prefix:0.7` means what `0.7` means here.
    const word = written.replace(/^prefix:(?=[\dv])/, "");
    words.push(Buffer.from(word, "latin1").toString());
    length += word.length + 1;
  }
  return words;
}

function* linesOfWords(bytes: Buffer): Generator<string[]> {
  for (const [line] of asShellText(bytes).matchAll(/[^\r\n]+/g)) yield wordsOf(line);
}

/** The request in `.myst-version` or `global`: its first line with any words. Empty if there is none. */
export function parsePin(bytes: Buffer): string[] {
  for (const words of linesOfWords(bytes)) if (words.length > 0) return [words.join(" ")];
  return [];
}

/** The requests on the first `myst` line of `.tool-versions` that has any. */
export function parseToolVersions(bytes: Buffer): string[] {
  for (const [tool, ...requests] of linesOfWords(bytes)) if (tool === "myst" && requests.length > 0) return requests;
  return [];
}
