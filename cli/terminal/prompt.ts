import { isatty } from "node:tty";
import { exitBySignal } from "../support/signals.js";

export function canPrompt(): boolean {
  return isatty(0) && isatty(2);
}

/** One line from standard input, trimmed. Empty if the input ends first. */
export async function ask(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt: question });
  lines.on("SIGINT", () => {
    lines.close();
    process.stderr.write("\n");
    exitBySignal("SIGINT");
  });
  lines.prompt();
  const { value, done } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (done) process.stderr.write("\n");
  return done ? "" : value.trim();
}

export async function confirm(question: string): Promise<boolean> {
  return /^y(es)?$/i.test(await ask(`${question} [y/N] `));
}
