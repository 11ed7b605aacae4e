import { stripVTControlCharacters, styleText } from "node:util";

export type Colour = "red" | "green" | "yellow" | "dim";

export function isCapableTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export function paint(colour: Colour, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return isCapableTerminal(stream) && !process.env.NO_COLOR ? styleText(colour, text, { validateStream: false }) : text;
}

/** Rows of cells as lines with aligned columns. */
export function table(rows: string[][]): string[] {
  const widthOf = (cell = ""): number => stripVTControlCharacters(cell).length;
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const pad = (cell: string, column: number): string => cell + " ".repeat(widths[column] - widthOf(cell));
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
