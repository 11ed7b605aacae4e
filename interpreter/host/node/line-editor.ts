// Lines from a person: a prompt, editing, history and completion, by Node's readline.
import type { Interface } from "node:readline";
import type { InputStream } from "../host.js";
import type { LineEditorOptions, LineSource } from "../terminal.js";
import { OS } from "./operating-system.js";

export class LineEditor implements LineSource {
  private readonly screen: NodeJS.WriteStream;
  readonly programInput: InputStream;
  private readonly editor: Interface;
  /** What was typed or pasted ahead. */
  private readonly waiting: (Uint8Array | "cancel")[] = [];
  private hasEnded = false;
  private isPrompting = false;
  private justEndedRuns = 0;
  private wake: (() => void) | undefined = undefined;

  constructor(private readonly options: LineEditorOptions) {
    const { stdin, greeting, history, historyLength, complete } = options;
    this.screen = process[options.screen];
    this.programInput = { isTerminal: true, descriptor: stdin.descriptor, read: (limit) => this.readForProgram(limit) };
    this.editor = process.getBuiltinModule("node:readline").createInterface({
      input: process.stdin,
      output: this.screen,
      terminal: true,
      history: history.toReversed(),
      historySize: historyLength,
      completer: complete,
    });
    this.editor.on("line", (line) => this.receive(Buffer.from(`${line}\n`)));
    this.editor.on("SIGINT", this.cancel);
    this.editor.on("SIGCONT", () => this.editor.prompt(true));
    this.editor.on("close", this.end);
    // Reading fails once the terminal is gone.
    this.editor.on("error", this.end);
    process.on("SIGINT", this.cancel);
    process.stdin.prependListener("keypress", this.beforeKey);
    this.screen.write(greeting);
  }

  async next(prompt: string): Promise<Uint8Array | "cancel" | "end"> {
    if (this.waiting.length === 0 && !this.hasEnded) {
      this.editor.setPrompt(prompt);
      this.editor.prompt(true);
      this.isPrompting = true;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (OS.consoles) await this.stopReading();
    const line = this.waiting.shift() ?? "end";
    if (typeof line !== "string") this.options.remember(Buffer.from(line).toString().trimEnd());
    return line;
  }

  /** Out of raw mode the terminal echoes, edits lines and turns Ctrl-C into a signal, as programs expect. */
  lend<T>(work: () => T): T {
    if (this.hasEnded) return work();
    process.stdin.setRawMode(false);
    try {
      return work();
    } finally {
      process.stdin.setRawMode(true);
      // What was typed meanwhile is read in the next turn of the event loop. An earlier run's turn may not be over yet.
      this.justEndedRuns++;
      setImmediate(() => setImmediate(() => this.justEndedRuns--));
    }
  }

  close(): void {
    this.editor.close();
    process.off("SIGINT", this.cancel);
    process.stdin.off("keypress", this.beforeKey);
  }

  /** Node reads a console on another thread, which would take the lines that are typed for the program. */
  private async stopReading(): Promise<void> {
    if (!this.hasEnded) this.editor.pause();
    await new Promise(setImmediate);
  }

  private receive(line: Uint8Array | "cancel"): void {
    this.isPrompting = false;
    this.waiting.push(line);
    this.wake?.();
  }

  private readonly cancel = (): void => {
    if (this.hasEnded) return;
    this.editor.write(null, { ctrl: true, name: "e" });
    this.screen.write("^C\n");
    // readline has no way to leave a line on the screen and start an empty one.
    Object.assign(this.editor, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
    this.receive("cancel");
  };

  private readonly end = (): void => {
    if (this.isPrompting) this.screen.write("\n");
    this.isPrompting = false;
    this.hasEnded = true;
    this.wake?.();
  };

  private readonly beforeKey = (character: string | undefined): void => {
    const { editor } = this;
    // On Linux, a Ctrl-D that was typed while code ran arrives afterwards as a NUL.
    if (character === "\0" && this.justEndedRuns > 0) editor.write(null, { ctrl: true, name: "d" });
    // While it takes text for a paste, Node 20's readline puts it at the end of the line, wherever the cursor is.
    if (character !== "\t" && editor.cursor < editor.line.length) Object.assign(editor, { isCompletionEnabled: true });
  };

  private readForProgram(limit: number): Uint8Array {
    const [line] = this.waiting;
    if (line === undefined || line === "cancel") return this.options.stdin.read(limit);
    if (line.length > limit) this.waiting[0] = line.subarray(limit);
    else this.waiting.shift();
    return line.subarray(0, limit);
  }
}
