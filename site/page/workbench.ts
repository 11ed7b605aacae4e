// An editor with its buttons and its output, as the front page, each lesson and the playground have it.
// builder/workbench.ts writes the elements.
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import type { Program } from "../shared/program.js";
import { byId } from "./dom.js";
import type { Draft } from "./drafts.js";
import { Editor } from "./editor/editor.js";
import { EngineWorker, Stopped } from "./engine-worker.js";
import { OutputPane } from "./output-pane.js";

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
    // In the capturing phase, since the editor has its own use for Ctrl-Enter.
    addEventListener("keydown", (event) => this.handleShortcut(event), { capture: true });
  }

  get program(): Program {
    return { code: this.editor.code, stdin: this.stdin.value, release: this.release };
  }

  /** Shows a draft, and never runs it. */
  open(draft: Draft): void {
    const { code, stdin, release } = draft.load();
    this.stop();
    this.draft = draft;
    this.release = release;
    this.stdin.value = stdin;
    this.editor.open(code, release);
    this.output.clear();
    this.setStatus("");
    this.dispatchEvent(new Event("change"));
  }

  setRelease(release: Version): void {
    this.release = release;
    this.editor.setRelease(release);
    this.keep();
  }

  /** Shows a message above the editor until the next one. An empty one hides it. */
  notify(message: string): void {
    byId("notice").textContent = message;
  }

  private handleShortcut(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void this.run();
    else if (event.code === "KeyF" && event.shiftKey && event.altKey) void this.format();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private keep(): void {
    if (!this.draft.save(this.program)) this.notify(CANNOT_SAVE);
    this.dispatchEvent(new Event("change"));
  }

  private async run(): Promise<void> {
    this.stop();
    this.output.clear();
    this.notify("");
    this.setStatus("Running…", true);
    this.dispatchEvent(new Event("run"));
    try {
      const { status, seconds } = await this.runner.ask("run", this.program);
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
      if ("refusal" in edits) return this.notify(`The program was not formatted. ${edits.refusal}`);
      this.notify("");
      this.editor.apply(edits);
    } catch (error) {
      this.notify((error as Error).message);
    }
  }

  /** Only the code goes back, since that can be undone. */
  private reset(): void {
    const { code } = this.draft.original;
    if (code === this.editor.code) return;
    this.editor.apply([{ start: 0, end: this.editor.code.length, text: code }]);
    this.notify("The code is back as it was at first. Undo in the editor restores yours.");
  }
}
