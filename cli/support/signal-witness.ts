// A signal to mtenv's process group reaches its child too, and one to its pid does not. Node cannot tell which it got,
// so a shell waits in the same group: what the shell got as well was sent to the group.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { trapName } from "./signals.js";

// It names each signal that it catches, and answers an empty line with one, once it has named all that came before.
const SCRIPT = `for name; do trap "echo SIG$name; caught=1" "$name"; done
while caught=; :; do if read -r line; then echo; elif [ -z "$caught" ]; then exit; fi; done`;

export interface SignalWitness {
  /** Whether the whole group got this signal, which mtenv has just received. */
  saw(signal: NodeJS.Signals): Promise<boolean>;
  stop(): void;
}

export async function startWitness(signals: NodeJS.Signals[]): Promise<SignalWitness> {
  const names = signals.map(trapName);
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "mtenv", ...names], { env: {}, stdio: ["pipe", "pipe", "ignore"] });
  // A witness that is gone has seen nothing, so every signal is then passed on.
  for (const emitter of [shell, shell.stdin]) emitter.on("error", () => {});
  const lines = createInterface({ input: shell.stdout })[Symbol.asyncIterator]();
  const seen: string[] = [];

  const catchUp = async (): Promise<void> => {
    shell.stdin.write("\n");
    for (let line = await lines.next(); line.value; line = await lines.next()) seen.push(line.value);
  };
  let turn = catchUp();
  await turn;
  return {
    async saw(signal) {
      turn = turn.then(catchUp);
      await turn;
      return seen.includes(signal) && seen.splice(seen.indexOf(signal), 1).length > 0;
    },
    stop: () => shell.stdin.end(),
  };
}
