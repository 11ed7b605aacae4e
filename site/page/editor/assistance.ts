// Brings the language service's diagnostics, completion and hover into the editor.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  selectedCompletion,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { type Diagnostic, linter, lintGutter, lintKeymap } from "@codemirror/lint";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Problem } from "../../common/messages.js";
import type { Program } from "../../common/program.js";
import { element } from "../dom.js";
import type { EngineWorker } from "../engine-worker.js";
import { renderDocText, withInlineCode } from "./doc-text.js";
import { chosenRelease } from "./highlighting.js";

/** Milliseconds without typing, after which the code is checked. */
const CHECK_DELAY = 400;

const NAME_SO_FAR = /^@?\w*[?!]?$/;
const WORD_BEFORE = /@?\w*[?!]?$/;
const LONGEST_NAME = 100;

const programIn = (state: EditorState): Program => ({
  code: state.doc.toString(),
  stdin: "",
  release: state.facet(chosenRelease),
});

/** The editor does without an answer that cannot be had. A run says what is wrong. */
const orNothing = <Answer>(answer: Promise<Answer>): Promise<Answer | undefined> => answer.catch(() => undefined);

function diagnosticFor({ start, end, severity, message, hint, fixes }: Problem, { doc }: EditorState): Diagnostic {
  const lines = hint === undefined ? [message] : [message, hint];
  return {
    from: Math.min(start, doc.length),
    to: Math.min(end, doc.length),
    severity,
    message: lines.join("\n"),
    renderMessage: () => element("div", {}, ...lines.map((line) => element("p", {}, ...withInlineCode(line)))),
    actions: fixes.map(({ title, start: from, end: to, text: insert }) => ({
      name: title.replaceAll("`", ""),
      apply(view) {
        // The offsets hold only for the text that was checked.
        if (view.state.doc.eq(doc)) view.dispatch({ changes: { from, to, insert } });
      },
    })),
  };
}

async function diagnose(worker: EngineWorker, state: EditorState): Promise<Diagnostic[]> {
  const problems = await orNothing(worker.ask("diagnose", programIn(state)));
  return problems?.map((problem) => diagnosticFor(problem, state)) ?? [];
}

async function complete(worker: EngineWorker, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/([A-Za-z_]\w*[?!]?|[.@]|&:)$/)) return null;
  const program = programIn(context.state);
  const found = await orNothing(worker.ask("complete", program, context.pos));
  if (found === undefined) return null;
  const describe = async (label: string): Promise<Node | null> => {
    const markdown = await orNothing(worker.ask("describe", program, context.pos, label));
    return markdown ? renderDocText(markdown) : null;
  };
  const options = found.candidates.map(({ label, kind }, index) => ({
    label,
    detail: kind === "instanceVariable" ? "variable" : kind,
    // Among equal matches the service's order holds, which has the likeliest first.
    sortText: String(index).padStart(4, "0"),
    info: () => describe(label),
  }));
  return { from: found.start, options, validFor: found.isIncomplete ? undefined : NAME_SO_FAR };
}

async function hover(worker: EngineWorker, state: EditorState, offset: number): Promise<Tooltip | null> {
  const found = await orNothing(worker.ask("hover", programIn(state), offset));
  return found ? { pos: found.start, end: found.end, create: () => ({ dom: renderDocText(found.markdown) }) } : null;
}

/** After a whole word such as `end`, or a new name that only resembles the first offer, Enter starts a new line. */
function closeUnlessWanted(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const [typed] = WORD_BEFORE.exec(
    state.sliceDoc(Math.max(state.doc.lineAt(head).from, head - LONGEST_NAME), head),
  ) ?? [""];
  const label = selectedCompletionIndex(state) === 0 ? selectedCompletion(state)?.label : undefined;
  if (label !== undefined && (label === typed || !label.startsWith(typed))) closeCompletion(view);
  return false;
}

function hoverAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ docChanged, selection }) => docChanged || !!selection,
  });
  return true;
}

export function assistance(worker: EngineWorker): Extension {
  return [
    Prec.highest(
      keymap.of([
        { key: "Enter", run: closeUnlessWanted },
        { key: "Tab", run: acceptCompletion },
        { key: "Mod-i", run: hoverAtCursor },
      ]),
    ),
    autocompletion({ override: [(context) => complete(worker, context)], icons: false }),
    linter(({ state }) => diagnose(worker, state), {
      delay: CHECK_DELAY,
      needsRefresh: ({ startState, state }) => startState.facet(chosenRelease) !== state.facet(chosenRelease),
    }),
    lintGutter(),
    keymap.of(lintKeymap),
    hoverTooltip(({ state }, offset) => hover(worker, state, offset), { hideOnChange: true }),
  ];
}
