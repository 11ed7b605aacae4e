// Types at a command on a real pseudo-terminal.
import { expect, vi } from "vitest";
import { type RunOptions, resultOf, type Sandbox } from "../cli/support/sandbox.js";

export const [CTRL_A, CTRL_C, CTRL_D, UP] = ["\x01", "\x03", "\x04", "\x1b[A"];

export function onTerminal(box: Sandbox, command: string, prompt: string, options: RunOptions = {}) {
  const child = box.startOnTerminal(command, options);
  const result = resultOf(child);
  let unseen = "";
  child.stdout.on("data", (text) => {
    unseen += text;
  });
  /** Types, then waits for each text to appear in turn. */
  async function type(keys: string, ...texts: string[]) {
    child.stdin.write(keys);
    for (const text of texts) {
      await vi.waitFor(() => expect(unseen).toContain(text), { timeout: 20_000, interval: 5 });
      unseen = unseen.slice(unseen.indexOf(text) + text.length);
    }
  }
  return {
    type,
    enter: (keys: string, ...texts: string[]) => type(`${keys}\r`, ...texts, prompt),
    async leave(keys = CTRL_D, ...texts: string[]) {
      await type(keys, ...texts);
      return (await result).status;
    },
  };
}
