// Colours code by the parser's own tokens, with the doc site's classes.
import { type EditorState, type Extension, Facet } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { LATEST_VERSION, levelOf, type Version } from "../../../interpreter/releases.js";
import { highlight } from "../../../interpreter/syntax/highlight.js";
import { Source } from "../../../interpreter/syntax/source.js";
import type { Span } from "../../../interpreter/syntax/tree.js";
import { STYLES } from "../../../interpreter/tools/docs/site/code.js";

/** The whole text is parsed at each key, so a longer one stays plain. */
const LONGEST_COLOURED = 100_000;

/** The release whose grammar and library the editor goes by. */
export const chosenRelease = Facet.define<Version, Version>({ combine: ([release]) => release });

export function styledSpans(text: string, release: Version = LATEST_VERSION): (Span & { style: string })[] {
  const source = new Source("", text);
  // A Source leaves out a byte-order mark.
  const shift = text.length - source.text.length;
  return highlight(source, levelOf(release)).flatMap(({ class: tokenClass, start, end }) => {
    const style = STYLES[tokenClass];
    return style ? [{ style, start: start + shift, end: end + shift }] : [];
  });
}

function decorationsOf(state: EditorState): DecorationSet {
  if (state.doc.length > LONGEST_COLOURED) return Decoration.none;
  const spans = styledSpans(state.doc.toString(), state.facet(chosenRelease));
  return Decoration.set(spans.map(({ style, start, end }) => Decoration.mark({ class: style }).range(start, end)));
}

export const highlighting: Extension = EditorView.decorations.compute(["doc", chosenRelease], decorationsOf);
