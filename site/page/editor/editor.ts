import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import type { Version } from "../../../interpreter/releases.js";
import type { Edit } from "../../../interpreter/tools/service/index.js";
import type { EngineWorker } from "../engine-worker.js";
import { assistance } from "./assistance.js";
import { chosenRelease, highlighting } from "./highlighting.js";
import { indentation } from "./indentation.js";

const MYST_TYPING = { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } };

/** CodeMirror, set up for Myst. Tab is left to move the focus, so that the keyboard is never caught in the editor. */
export class Editor {
  private readonly view: EditorView;
  private readonly releaseSetting = new Compartment();
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, worker: EngineWorker, onChange: () => void) {
    this.extensions = [
      assistance(worker),
      lineNumbers(),
      highlightActiveLine(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      history(),
      highlighting,
      indentation,
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      // The editor's box would cut a tooltip off.
      tooltips({ parent: document.body }),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorState.languageData.of(() => [MYST_TYPING]),
      EditorState.tabSize.of(2),
      EditorView.contentAttributes.of({ "aria-label": "Myst program" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    parent.replaceChildren();
    this.view = new EditorView({ parent });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  open(code: string, release: Version): void {
    const extensions = [this.extensions, this.releaseSetting.of(chosenRelease.of(release))];
    this.view.setState(EditorState.create({ doc: code, extensions }));
  }

  setRelease(release: Version): void {
    this.view.dispatch({ effects: this.releaseSetting.reconfigure(chosenRelease.of(release)) });
  }

  /** The edits are one step to undo. */
  apply(edits: readonly Edit[]): void {
    const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** Both count from 1, and the column counts code points. The text may have become shorter since the place was found. */
  goTo(lineNumber: number, column: number): void {
    const { doc } = this.view.state;
    const line = doc.line(Math.max(1, Math.min(lineNumber, doc.lines)));
    const anchor = line.from + [...line.text].slice(0, Math.max(0, column - 1)).join("").length;
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }
}
