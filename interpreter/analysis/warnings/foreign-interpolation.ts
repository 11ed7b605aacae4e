// `"#{name}"` is valid, and is just that text.
import { type Level, releaseWith } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { StringLiteral } from "../../syntax/tree.js";
import { warning } from "./warning.js";

/** Escapes are matched too, so that `\#{` is passed over. */
const ESCAPE_OR_INTERPOLATION = /\\.|#\{ *([\w@([!-][^{}\n]*)\}/gs;

export function foreignInterpolations({ start, end }: StringLiteral, source: Source, level: Level): Diagnostic[] {
  const found = [...source.text.slice(start, end).matchAll(ESCAPE_OR_INTERPOLATION)];
  return found
    .filter(([, code]) => code !== undefined)
    .map(({ 0: written, 1: code, index }) => {
      const ours = `\`<(${code.trim()})>\``;
      const advice = level.interpolation
        ? `To put a value into a String, write ${ours}.`
        : `Join the pieces with \`+\`: ${ours} came in ${releaseWith("interpolation")}.`;
      const span = { start: start + index, end: start + index + written.length };
      const fixes = level.interpolation ? [{ ...span, title: `Write ${ours}`, text: `<(${code.trim()})>` }] : [];
      return warning("foreign-interpolation", source, span, {
        message: "`#{…}` is plain text in a String.",
        hint: `${advice} If you mean the text, write \`\\#{\`.`,
        fixes,
      });
    });
}
