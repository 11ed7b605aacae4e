// The REPL that `breakpoint` opens. The program's calls are still under way, so it cannot wait for Node's line editor,
// and reads whole lines from the terminal.
import { inputPath } from "../../command/invocation.js";
import type { Engine } from "../../engine.js";
import { concatBytes } from "../../host/bytes.js";
import { INTERRUPTED } from "../../host/terminal.js";
import { decodeLossily } from "../../host/utf8.js";
import { decodeOrThrow } from "../../loader/translate.js";
import { Search } from "../../runtime/dispatch/lookup.js";
import { Table } from "../../runtime/dispatch/tables.js";
import { Exit } from "../../runtime/errors/signals.js";
import type { TraceLine } from "../../runtime/errors/stack.js";
import { Method } from "../../runtime/values/functors.js";
import type { Outcome, Value } from "../../runtime/values/values.js";
import { Evaluator } from "./evaluator.js";
import { CONTINUATION_PROMPT, stateOfInput } from "./input.js";
import { PlainLines } from "./lines.js";

const PROMPT = "break> ";

/** Returns a scope with the variables that the code at the breakpoint sees. New ones go when it does. */
function scopeAt(engine: Engine, scope: Table, self: Value): Table {
  const { runtime } = engine;
  const own = new Table(scope, true);
  for (const table of scope.outwardChain().reverse()) {
    for (const name of engine.variables(table)) {
      const cell = table.cell(name);
      // A method of `self` may come before a variable of the top level, or of a type's body.
      const onSelf = table.isPermanent
        ? new Search(runtime, name).bareOnSelf(runtime.builtins.dispatchOf(self))
        : undefined;
      if (!(onSelf?.value instanceof Method)) own.share(cell);
    }
  }
  return own;
}

/** Returns the next whole input, or nothing if the program is to go on. */
function readInput(engine: Engine, lines: PlainLines, scope: Table): Uint8Array | undefined {
  const { host } = engine;
  for (let pending: Uint8Array[] = []; ; ) {
    const line = host.terminal.runInterruptibly(() => {
      // The prompt shows only once Ctrl-C is caught here. Any earlier, the key would end the program.
      host.stderr.write(pending.length > 0 ? CONTINUATION_PROMPT : PROMPT);
      host.flush();
      return lines.readLine();
    });
    if (line === INTERRUPTED) {
      // As in the REPL, Ctrl-C drops the input. The terminal has echoed "^C".
      host.stderr.write("\n");
      pending = [];
      continue;
    }
    if (line === "end") host.stderr.write("\n");
    if (line === "end" || (pending.length === 0 && decodeLossily(line).trim() === "continue")) return undefined;
    const input = concatBytes([...pending, line]);
    const state = stateOfInput(engine, input, engine.variables(scope));
    if (state === "whole") return input;
    pending = state === "open" ? [input] : [];
  }
}

export function pauseAtBreakpoint(engine: Engine, self: Value, around: Table, place: TraceLine): boolean {
  const { host, runtime } = engine;
  const { stdin, stdout, stderr } = host;
  if (!stdin.isTerminal || !stderr.isTerminal) return false;
  stderr.write(`Stopped at ${place.path}:${place.line}. Type \`continue\`, or Ctrl-D, to go on.\n`);
  const scope = scopeAt(engine, around, self);
  const lines = new PlainLines(stdin);
  const evaluator = new Evaluator(engine);
  const run = (input: Uint8Array): Outcome => {
    const source = decodeOrThrow(inputPath(host), input);
    const unit = engine.compileMore(source, true, engine.variables(scope), place.file?.dependency);
    return runtime.fileRunner.run(unit, scope, self);
  };
  try {
    for (;;) {
      const input = readInput(engine, lines, scope);
      if (input === undefined) return true;
      const status = evaluator.evaluate(() => run(input), true);
      if (status !== undefined) throw new Exit(status);
    }
  } finally {
    host.stdout = stdout;
  }
}
