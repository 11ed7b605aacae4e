// Works out how a CSV file was saved: its encoding and its separator.

import { type Chunks, firstChunk, isUtf8, markedEncoding } from "../../../host/encodings.js";
import { CsvFault, CsvScanner } from "./scanner.js";

/** A file's text, which can be read from its start again and again. */
export type Pieces = () => Iterable<string>;

const SEPARATORS = [",", ";", "\t", "|"];

/** The separator is looked for in about this many characters, and in the rest only to break a tie. */
const SAMPLE_LENGTH = 2 ** 20;

/** Excel's way to name the separator. It may quote the line, or pad it with separators, when it saves the file again. */
const SEPARATOR_LINE = /^"?sep=([^"])"?(?:\1| )*$/i;

const SAVE_AS_CSV = "save it as CSV";

/** How the files start that are most often taken for CSV, as Latin-1 text. */
const OTHER_FORMATS: readonly (readonly [start: string, reason: string])[] = [
  ["PK\x03\x04", `it is a workbook (.xlsx or .ods) or a zip archive; ${SAVE_AS_CSV}`],
  ["\xd0\xcf\x11\xe0", `it is an Excel workbook (.xls); ${SAVE_AS_CSV}`],
  ["\x1f\x8b", "it is packed with gzip; unpack it first"],
  ["\xff\xfe\0\0", "it is UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "it is UTF-32; save it as UTF-8"],
];

export function findEncoding(chunks: Chunks): string {
  const head = firstChunk(chunks).subarray(0, 4);
  const other = OTHER_FORMATS.find(([start]) => String.fromCharCode(...head).startsWith(start));
  if (other) throw new CsvFault(1, other[1]);
  // In UTF-16, every other byte of ASCII text is zero.
  const unmarked = { "0101": "utf-16le", "1010": "utf-16be" }[head.map((byte) => Number(byte === 0)).join("")];
  if (unmarked)
    throw new CsvFault(1, `it seems to be UTF-16 without a byte-order mark; pass \`encoding: "${unmarked}"\``);
  return markedEncoding(head) ?? (isUtf8(chunks) ? "utf-8" : "windows-1252");
}

/** Takes a `sep=` line, at the very top or after the `skip` lines, and returns the separator that it names. */
export function passPreamble(scanner: CsvScanner, skip: number): string | undefined {
  const statedHere = (): string | undefined => SEPARATOR_LINE.exec(scanner.peekLine() ?? "")?.[1];
  const atTop = statedHere();
  for (let skipped = 0; skipped < skip && scanner.skipLine(); ) skipped++;
  const afterSkipped = statedHere();
  if (afterSkipped !== undefined) scanner.skipLine();
  return afterSkipped ?? atTop;
}

/** Returns how many rows have the commonest number of cells, of two or more. */
function agreementOn(separator: string, pieces: Iterable<string>, skip: number, sample: number): number {
  const scanner = new CsvScanner(pieces[Symbol.iterator](), separator);
  const rowsBySize = new Map<number, number>();
  passPreamble(scanner, skip);
  for (const end = scanner.offset + sample; scanner.offset < end; ) {
    try {
      const size = scanner.nextFilledRow()?.length;
      if (size === undefined) break;
      if (size >= 2) rowsBySize.set(size, (rowsBySize.get(size) ?? 0) + 1);
    } catch (error) {
      if (!(error instanceof CsvFault)) throw error;
      // The right separator may meet a fault too, and must not lose the rows after it.
      scanner.skipLine();
    }
  }
  return Math.max(0, ...rowsBySize.values());
}

/** Returns the separators that do best, and none if no row has two cells. */
function bestOf(separators: readonly string[], pieces: Pieces, skip: number, sample: number): string[] {
  const scores = separators.map((separator) => agreementOn(separator, pieces(), skip, sample));
  const best = Math.max(...scores);
  return separators.filter((_, index) => best > 0 && scores[index] === best);
}

export function findSeparator(pieces: Pieces, skip: number): string {
  const stated = passPreamble(new CsvScanner(pieces()[Symbol.iterator](), ","), skip);
  if (stated !== undefined) return stated;
  const likely = bestOf(SEPARATORS, pieces, skip, SAMPLE_LENGTH);
  const best = likely.length > 1 ? bestOf(likely, pieces, skip, Number.POSITIVE_INFINITY) : likely;
  if (best.length <= 1) return best[0] ?? ",";
  const shown = best.map((separator) => JSON.stringify(separator));
  throw new CsvFault(
    skip + 1,
    `the separator could be ${shown.join(" or ")}; say which, as in \`separator: ${shown[1]}\``,
  );
}
