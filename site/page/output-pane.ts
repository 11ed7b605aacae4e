import type { Output } from "../common/messages.js";
import { MAIN_FILE, WORKING_FOLDER } from "../common/program.js";
import { element } from "./dom.js";

/** How a report names a place in the program. */
const PLACE = new RegExp(`(?<![\\w/.-])((?:${WORKING_FOLDER}/)?${MAIN_FILE.replace(".", "\\.")}:\\d+(?::\\d+)?)`);

/** What `Color` writes for a terminal, which a page would show as litter. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the code starts with Escape.
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

/** Within this many pixels of the end, the pane follows new output. */
const NEAR_THE_END = 40;

/** After laying out new text the pane rests this many times as long, so a flood leaves the page most of its time. */
const REST_FACTOR = 5;
const SHORTEST_REST_MS = 16;

/** Shows what a program writes, always as text. Writes that come close together are shown together. */
export class OutputPane {
  private waiting: Output[] = [];
  private restMs = SHORTEST_REST_MS;

  constructor(
    private readonly pane: HTMLElement,
    private readonly goTo: (line: number, column: number) => void,
  ) {}

  /** What the program has written to standard error. */
  get errorText(): string {
    this.flush();
    return Array.from(this.pane.querySelectorAll(".stderr"), ({ textContent }) => textContent).join("");
  }

  /** On a small screen the pane may lie below the edge. */
  reveal(): void {
    this.pane.scrollIntoView({ block: "nearest" });
  }

  clear(): void {
    this.waiting = [];
    this.restMs = SHORTEST_REST_MS;
    this.pane.replaceChildren();
  }

  add({ stream, text }: Output): void {
    const last = this.waiting.at(-1);
    if (last === undefined) setTimeout(() => this.flush(), this.restMs);
    if (last?.stream === stream && stream !== "notice") this.waiting.splice(-1, 1, { stream, text: last.text + text });
    else this.waiting.push({ stream, text });
  }

  flush(): void {
    const { pane } = this;
    const start = performance.now();
    const follows = pane.scrollHeight - pane.scrollTop - pane.clientHeight < NEAR_THE_END;
    for (const { stream, text } of this.waiting.splice(0)) {
      const plain = text.replace(COLOUR_CODE, "");
      pane.append(element("span", { className: stream }, ...(stream === "stderr" ? this.withLinks(plain) : [plain])));
    }
    // Reading the height makes the browser lay the text out now.
    const { scrollHeight } = pane;
    if (follows) pane.scrollTop = scrollHeight;
    this.restMs = Math.max(SHORTEST_REST_MS, REST_FACTOR * (performance.now() - start));
  }

  private withLinks(text: string): (Node | string)[] {
    return text.split(PLACE).map((piece, index) => (index % 2 === 1 ? this.linkTo(piece) : piece));
  }

  /** It is a button underneath, because the page's fragment belongs to shared programs. */
  private linkTo(place: string): HTMLElement {
    const [, line, column = "1"] = place.split(":");
    const onclick = (): void => this.goTo(Number(line), Number(column));
    return element("button", { className: "place", role: "link", title: `Go to line ${line}`, onclick }, place);
  }
}
