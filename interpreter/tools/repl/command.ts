// `myst -i`, and a bare `myst` on a terminal (docs/repl.md).

import { type Invocation, inputPath, programSource } from "../../command/invocation.js";
import type { Engine } from "../../engine.js";
import { concatBytes } from "../../host/bytes.js";
import type { LineSource } from "../../host/terminal.js";
import { decodeOrThrow } from "../../loader/translate.js";
import type { Outcome } from "../../runtime/values/values.js";
import { engineFor } from "../program-engine.js";
import { complete } from "./completion.js";
import { Evaluator } from "./evaluator.js";
import { HISTORY_LENGTH, History } from "./history.js";
import { CONTINUATION_PROMPT, stateOfInput } from "./input.js";
import { PlainLines } from "./lines.js";

const PROMPT = "myst> ";

function openLines({ host, runtime, level }: Engine): LineSource {
  const { stdin, stdout, stderr } = host;
  if (!stdin.isTerminal || !(stdout.isTerminal || stderr.isTerminal)) return new PlainLines(stdin);
  const history = new History(host);
  return host.terminal.openLineEditor({
    stdin,
    screen: stdout.isTerminal ? "stdout" : "stderr",
    greeting: `Myst ${level.version}. Tab completes a name, Ctrl-C stops, Ctrl-D leaves.\n`,
    history: history.load(),
    historyLength: HISTORY_LENGTH,
    remember: (line) => history.add(line),
    complete: (line) => complete(runtime, line),
  });
}

/** Reads lines until they make an input that is complete, or that no further line could mend. */
async function readInput(engine: Engine, lines: LineSource): Promise<Uint8Array | "end"> {
  let pending: Uint8Array[] = [];
  for (;;) {
    const line = await lines.next(pending.length > 0 ? CONTINUATION_PROMPT : PROMPT);
    if (line === "end") return pending.length > 0 ? concatBytes(pending) : "end";
    pending = line === "cancel" ? [] : [...pending, line];
    const input = concatBytes(pending);
    const state = stateOfInput(engine, input, engine.variables());
    if (state === "whole") return input;
    if (state === "blank") pending = [];
  }
}

export async function runRepl(invocation: Invocation): Promise<number> {
  const { flags, operands, host } = invocation;
  const engine = engineFor(invocation);
  const { fileRunner } = engine.runtime;
  const program = flags.has("eval") || operands.length > 0 ? engine.compileMain(programSource(invocation)) : undefined;
  const loaded = engine.attempt(() => engine.loadPrelude());
  if (loaded.kind !== "value") return engine.report(loaded);

  const evaluator = new Evaluator(engine);
  const lines = openLines(engine);
  host.stdin = lines.programInput;
  const evaluate = (work: () => Outcome, showsValue: boolean): number | undefined =>
    lines.lend(() => evaluator.evaluate(work, showsValue));
  try {
    let status = program && evaluate(() => fileRunner.run(program), false);
    while (status === undefined && !host.stdout.isBroken) {
      const input = await readInput(engine, lines);
      if (input === "end") break;
      status = evaluate(
        () => fileRunner.run(engine.compileMore(decodeOrThrow(inputPath(engine.host), input), true)),
        true,
      );
    }
    return engine.report(engine.conclude({ kind: "exit", status: status ?? 0 }));
  } finally {
    lines.close();
  }
}
