import { runToEnd } from "../../interpreter/command/ending.js";
import { writeFile } from "../../interpreter/host/files.js";
import { MemoryInput } from "../../interpreter/host/memory-streams.js";
import { encodeUtf8 } from "../../interpreter/host/utf8.js";
import { Source } from "../../interpreter/syntax/source.js";
import type { FinishedRun, Output } from "../common/messages.js";
import { MAIN_PATH, type Program } from "../common/program.js";
import { CappedOutput } from "./capped-output.js";
import type { Release } from "./release.js";

/** Runs a program as `myst main.mt` would, on an engine and files of its own. */
export async function runProgram(
  release: Release,
  { code, stdin }: Program,
  deliver: (output: Output) => void,
): Promise<FinishedRun> {
  const stdout = new CappedOutput("stdout", deliver);
  const stderr = new CappedOutput("stderr", deliver);
  const host = release.createHost({ stdin: new MemoryInput(stdin), stdout, stderr });
  const start = host.clock.monotonicSeconds();
  const status = await runToEnd(host, async () => {
    writeFile(host.files, MAIN_PATH, encodeUtf8(code));
    const engine = release.createEngine(host);
    return engine.report(engine.runMain(new Source(MAIN_PATH, code)));
  });
  stdout.end();
  stderr.end();
  return { status, seconds: host.clock.monotonicSeconds() - start };
}
