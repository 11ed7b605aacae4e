// Guesses a new line's indentation from the line before. The Format button gives the exact one.
import { type IndentContext, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

const BLOCK_HEAD =
  /^\s*(private )?(def|defstatic|deftype|defmodule|defrecord|protocol|when|unless|while|until|else|rescue|ensure)\b/;
const VALUE_HEAD = /(^\s*|= )(match .*|fn)$|(\bdo|[{[(])\s*(\|[^|]*\|)?\s*$/;
const ENDED = /\bend\s*$/;
const CLOSER = /^\s*((end|else|rescue|ensure)\b|[}\])])/;

/** A line is indented again when this has been typed on it. One more letter may make `end` a name, as in `ending`. */
const JUST_CLOSED = /^\s*((end|else|rescue|ensure)\w?|[}\])])$/;

function indentationAt(context: IndentContext, position: number): number {
  const line = context.lineAt(position, 1);
  let above = line.from === context.simulatedBreak ? context.lineAt(position, -1) : undefined;
  for (let from = above?.from ?? line.from; !above?.text.trim() && from > 0; from = above.from) {
    above = context.lineAt(from - 1, -1);
  }
  if (above === undefined) return 0;
  const opens = (BLOCK_HEAD.test(above.text) || VALUE_HEAD.test(above.text)) && !ENDED.test(above.text);
  const steps = Number(opens) - Number(CLOSER.test(line.text));
  return Math.max(0, context.lineIndent(above.from, -1) + steps * context.unit);
}

export const indentation: Extension = [
  indentService.of(indentationAt),
  EditorState.languageData.of(() => [{ indentOnInput: JUST_CLOSED }]),
];
