// Reads a CSV file as people and spreadsheets save it, one row at a time.

import type { Chunks } from "../../../host/encodings.js";
import type { Runtime } from "../../../runtime/runtime.js";
import { toMystString } from "../../../runtime/values/strings.js";
import type { Value } from "../../../runtime/values/values.js";
import { decodedPieces, encodingNamed } from "../../bytes/encodings.js";
import { withChunks } from "../../system/file-chunks.js";
import { findEncoding, findSeparator, type Pieces, passPreamble } from "./dialect.js";
import { Header, type KeyStyle } from "./header.js";
import { CsvFault, CsvScanner } from "./scanner.js";

export interface ReadOptions {
  readonly keyStyle: KeyStyle | undefined;
  readonly separator: string | undefined;
  readonly encoding: string | undefined;
  readonly skip: number;
}

/** Returns the next row, or undefined at the end. */
export type NextRow = () => Value;

const isTitle = (cells: readonly string[]): boolean => cells.filter((cell) => cell.trim() !== "").length < 2;

/** Returns the header's cells, and a scanner that has just read them. */
function findHeader(start: () => CsvScanner): [cells: string[] | undefined, scanner: CsvScanner] {
  const scanner = start();
  for (let cells = scanner.nextFilledRow(); cells; cells = scanner.nextFilledRow()) {
    if (!isTitle(cells)) return [cells, scanner];
  }
  const again = start();
  return [again.nextFilledRow(), again];
}

function rowsOf(runtime: Runtime, chunks: Chunks, path: string, options: ReadOptions): NextRow {
  const { keyStyle, skip } = options;
  const encoding = options.encoding === undefined ? findEncoding(chunks) : encodingNamed(runtime, options.encoding);
  const pieces: Pieces = () => decodedPieces(runtime, chunks, encoding, path);
  const separator = options.separator ?? findSeparator(pieces, skip);
  const start = (): CsvScanner => {
    const scanner = new CsvScanner(pieces()[Symbol.iterator](), separator);
    passPreamble(scanner, skip);
    return scanner;
  };
  const [names, scanner] = keyStyle ? findHeader(start) : [undefined, start()];
  const header = names && keyStyle && new Header(runtime, names, keyStyle, scanner.line);
  return () => {
    const cells = scanner.nextFilledRow();
    if (cells === undefined) return undefined;
    const strings = scanner.mayBeWide ? cells.map(toMystString) : cells;
    return header ? header.mapOf(strings, scanner.line) : runtime.list(strings);
  };
}

export function withRows<T>(runtime: Runtime, path: string, options: ReadOptions, work: (next: NextRow) => T): T {
  try {
    return withChunks(runtime, path, (chunks) => work(rowsOf(runtime, chunks, path, options)));
  } catch (error) {
    if (!(error instanceof CsvFault)) throw error;
    throw runtime.error("ParseError", `Invalid CSV in '${path}' at line ${error.line}: ${error.reason}`);
  }
}
