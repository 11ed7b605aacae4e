import type { OutputStream } from "../../interpreter/host/host.js";
import { encodeUtf8 } from "../../interpreter/host/utf8.js";
import type { Output } from "../common/messages.js";

/** A page lays out this much in a moment. Each stream has its own limits, so an error still shows after a flood. */
export const MOST_LINES = 5000;
export const MOST_CHARACTERS = 100_000;

/** The page needs an element for each change between the two streams. */
const MOST_ERROR_WRITES = 5000;

/**
 * Passes each write on at once, until there has been too much. It keeps no buffer, since a program that then loops for
 * ever would leave no chance to flush one.
 */
export class CappedOutput implements OutputStream {
  readonly isTerminal = false;
  private linesLeft = MOST_LINES;
  private charactersLeft = MOST_CHARACTERS;
  private writes = 0;
  private isCut = false;
  /** Stray bytes from separate writes may add up to a character. */
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    private readonly stream: "stdout" | "stderr",
    private readonly deliver: (output: Output) => void,
  ) {}

  write(text: string): void {
    if (this.stream === "stderr" && !this.isCut && ++this.writes > MOST_ERROR_WRITES)
      this.cutAfter(MOST_ERROR_WRITES, "writes");
    if (this.isCut) return;
    const lines = text.slice(0, this.charactersLeft).split(/(?<=\n)/, this.linesLeft);
    const kept = lines.join("");
    this.charactersLeft -= kept.length;
    this.linesLeft -= lines.filter((line) => line.endsWith("\n")).length;
    this.send(this.decoder.decode(encodeUtf8(kept), { stream: true }));
    if (kept.length === text.length) return;
    if (this.linesLeft === 0) this.cutAfter(MOST_LINES, "lines");
    else this.cutAfter(MOST_CHARACTERS, "characters");
  }

  /** Shows a last character that was left unfinished. */
  end(): void {
    this.send(this.decoder.decode());
  }

  private cutAfter(limit: number, unit: string): void {
    this.isCut = true;
    const text = `The output was cut after ${limit.toLocaleString("en")} ${unit}. The rest is not shown.`;
    this.deliver({ stream: "notice", text });
  }

  private send(text: string): void {
    if (text !== "") this.deliver({ stream: this.stream, text });
  }
}
