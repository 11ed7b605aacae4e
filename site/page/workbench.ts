// An editor with its buttons and its output, as the front page, each lesson and the playground have it.
// builder/workbench.ts writes the elements.
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import { areSamePrograms, type Program } from "../common/program.js";
import { byId } from "./dom.js";
import type { Draft } from "./drafts.js";
import { Editor } from "./editor/editor.js";
import { EngineWorker, Stopped } from "./engine-worker.js";
import { clearNotice, showNotice } from "./notice.js";
import { OutputPane } from "./output-pane.js";
import { remarksOn } from "./remarks.js";

const CANNOT_SAVE = "This browser's storage is full or switched off, so a reload will lose your changes.";

/** It sends "change" when the program has changed, and "run" when a run starts. */
export class Workbench extends EventTarget {
  /** This worker answers the editor, even while the other is busy with a program. */
  readonly assistant = new EngineWorker();
  private readonly runner = new EngineWorker((output) => this.output.add(output));
  private readonly editor = new Editor(byId("editor"), this.assistant, () => this.keep());
  private readonly output = new OutputPane(byId("output"), (line, column) => this.editor.goTo(line, column));
  private readonly stdin = byId<HTMLTextAreaElement>("stdin");
  private release: Version = LATEST_VERSION;
  private isRunning = false;

  constructor(private draft: Draft) {
    super();
    this.open(draft);
    this.stdin.addEventListener("input", () => this.keep());
    byId("run").addEventListener("click", () => this.run());
    byId("stop").addEventListener("click", () => this.stop());
    byId("format").addEventListener("click", () => this.format());
    byId("reset").addEventListener("click", () => this.reset());
    addEventListener("storage", ({ key }) => key === this.draft.key && this.offerOtherTabsWork());
    // In the capturing phase, since the editor has its own use for Ctrl-Enter.
    addEventListener("keydown", (event) => this.handleShortcut(event), { capture: true });
  }

  get program(): Program {
    return { code: this.editor.code, stdin: this.stdin.value, release: this.release };
  }

  /** Shows a draft, and never runs it. */
  open(draft: Draft): void {
    const { code, stdin, release } = draft.program;
    this.stop();
    this.draft = draft;
    this.release = release;
    this.stdin.value = stdin;
    this.editor.open(code, release);
    this.output.clear();
    this.setStatus("");
    clearNotice();
    this.offerOtherTabsWork();
    this.dispatchEvent(new Event("change"));
  }

  setRelease(release: Version): void {
    this.release = release;
    this.editor.setRelease(release);
    this.keep();
  }

  private handleShortcut(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void this.run();
    else if (event.code === "KeyF" && event.shiftKey && event.altKey) void this.format();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private keep(): void {
    if (!this.draft.save(this.program)) showNotice(CANNOT_SAVE);
    this.dispatchEvent(new Event("change"));
  }

  private async run(): Promise<void> {
    this.stop();
    this.output.clear();
    clearNotice();
    this.setStatus("Running…", true);
    this.dispatchEvent(new Event("run"));
    this.output.reveal();
    try {
      const { status, seconds } = await this.runner.ask("run", this.program);
      if (status !== 0)
        for (const text of remarksOn(this.output.errorText)) this.output.add({ stream: "notice", text });
      this.finish(status === 0 ? `Finished in ${seconds.toFixed(2)} s` : `Ended with status ${status}`);
    } catch (error) {
      if (error instanceof Stopped) return;
      this.output.add({ stream: "notice", text: (error as Error).message });
      this.finish("Could not run");
    }
  }

  private stop(): void {
    if (!this.isRunning) return;
    this.runner.stop();
    this.finish("Stopped");
  }

  private finish(status: string): void {
    this.output.flush();
    this.setStatus(status);
  }

  private setStatus(status: string, isRunning = false): void {
    this.isRunning = isRunning;
    byId("status").textContent = status;
    // A button that is really disabled would lose the focus.
    byId("stop").ariaDisabled = String(!isRunning);
    byId("output").dataset.placeholder = status === "" ? "Press Run to see the output." : isRunning ? "" : "No output.";
  }

  private async format(): Promise<void> {
    const { program } = this;
    try {
      const edits = await this.assistant.ask("format", program);
      if (this.editor.code !== program.code) return;
      if ("refusal" in edits) return showNotice(`The program was not formatted. ${edits.refusal}`);
      clearNotice();
      this.editor.apply(edits);
    } catch (error) {
      showNotice((error as Error).message);
    }
  }

  private reset(): void {
    const { original } = this.draft;
    if (!areSamePrograms(original, this.program)) this.replace(original, "The program is back as it was at first.");
  }

  /** The next change here would overwrite that work, so the visitor hears of it first. */
  private offerOtherTabsWork(): void {
    const { lasting, program } = this.draft;
    if (lasting === undefined || areSamePrograms(lasting, program)) return;
    const perform = (): void => this.replace(lasting, "This is the other tab's version.");
    showNotice("Another tab has changed this program. The browser keeps the version that was changed last.", {
      label: "Show that version",
      perform,
    });
  }

  /** A button undoes it, since a phone has no key for that. */
  private replace(program: Program, message: string): void {
    const before = this.program;
    showNotice(message, { label: "Undo", perform: () => this.replace(before, "The version before is back.") });
    this.stdin.value = program.stdin;
    this.editor.apply([{ start: 0, end: before.code.length, text: program.code }]);
    this.setRelease(program.release);
  }
}
