// Guesses a new line's indentation from the line before. The Format button gives the exact one.
import { type IndentContext, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

const BLOCK_HEAD =
  /^\s*(private )?(def|defstatic|deftype|defmodule|defrecord|protocol|when|unless|while|until|else|rescue|ensure)\b/;
const VALUE_HEAD = /(^\s*|= )((match|when|unless) .*|fn)$|(\bdo|[{[(])\s*(\|[^|]*\|)?\s*$/;
const CONDITION = /(^\s*|= )(when|unless) /;
const ARM = /^\s*(when|unless) /;
const ENDED = /\bend\s*$/;
const CLOSER = /^\s*((end|else|rescue|ensure)\b|[}\])])/;

/** A line is indented again when this has been typed on it. One more letter may make `end` a name, as in `ending`. */
const JUST_CLOSED = /^\s*((end|else|rescue|ensure)\w?|[}\])]|(when|unless) )$/;

interface Line {
  readonly text: string;
  readonly from: number;
}

/** The nearest comes first, and blank ones are left out. */
function linesAbove(context: IndentContext, position: number): Line[] {
  const { from } = context.lineAt(position, 1);
  // A break that Enter is about to make takes up no room yet.
  const lines: Line[] = from === context.simulatedBreak ? [context.lineAt(position, -1)] : [];
  for (let start = lines[0]?.from ?? from; start > 0; start = lines[lines.length - 1].from) {
    lines.push(context.lineAt(start - 1, -1));
  }
  return lines.filter(({ text }) => text.trim() !== "");
}

const opensBlock = ({ text }: Line): boolean => (BLOCK_HEAD.test(text) || VALUE_HEAD.test(text)) && !ENDED.test(text);

function indentationAt(context: IndentContext, position: number): number {
  const { text } = context.lineAt(position, 1);
  const indentOf = ({ from }: Line): number => context.lineIndent(from, -1);
  const lines = linesAbove(context, position);
  if (lines.length === 0) return 0;
  const inBody = indentOf(lines[0]) + (opensBlock(lines[0]) ? context.unit : 0);
  // A `when` right inside another is the next arm of the same chain.
  const isNextArm = ARM.test(text) && CONDITION.test(lines.find((line) => indentOf(line) < inBody)?.text ?? "");
  return Math.max(0, inBody - (isNextArm || CLOSER.test(text) ? context.unit : 0));
}

export const indentation: Extension = [
  indentService.of(indentationAt),
  EditorState.languageData.of(() => [{ indentOnInput: JUST_CLOSED }]),
];
