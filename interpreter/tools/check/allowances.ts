// `# myst: allow CODE`, which silences a warning on its own line, or if it stands alone on the next line of code.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";

const ALLOWANCE = /#\s*myst:\s*allow\s+([\w-]+(?:[\s,]+[\w-]+)*)/;

export type Allowances = (code: string, offset: number) => boolean;

export function allowancesOf({ source, comments }: IndexedFile): Allowances {
  const allowed = new Set<string>();
  const isCommentLine = (line: number): boolean => source.lineText(line).trimStart().startsWith("#");
  for (const { start, text } of source.text.includes("myst:") ? comments : []) {
    const codes = ALLOWANCE.exec(text)?.[1].split(/[\s,]+/);
    if (codes === undefined) continue;
    let line = source.lineAt(start);
    while (isCommentLine(line)) line++;
    for (const code of codes) allowed.add(`${line} ${code}`);
  }
  return (code, offset) => allowed.size > 0 && allowed.has(`${source.lineAt(offset)} ${code}`);
}
