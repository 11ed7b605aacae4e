import { expect, test } from "vitest";
import type { Engine } from "../../../interpreter/engine.js";
import { MemoryInput, MemoryOutput } from "../../../interpreter/host/memory-streams.js";
import { Source } from "../../../interpreter/syntax/source.js";
import { runMyst } from "../../support/myst.js";

const run = (engine: Engine, text: string) => engine.report(engine.runMain(new Source("step.mt", text)));

test("streams may be swapped between runs, and each input keeps its position", () => {
  const other = new MemoryOutput();
  const { stdout } = runMyst("puts(gets)", {
    stdin: "one\ntwo\n",
    onEngine: (engine) => {
      const { stdin, stdout } = engine.host;
      run(engine, "puts(gets)");
      Object.assign(engine.host, { stdin: new MemoryInput("other"), stdout: other });
      run(engine, "puts(gets)");
      Object.assign(engine.host, { stdin, stdout });
    },
  });
  expect([stdout, other.text]).toEqual(["one\ntwo\n", "other\n"]);
});

test("closing the host delivers and closes the files that were left open", () => {
  const { stdout, stderr } = runMyst('puts(File.read("a.txt"))\nfile.write("more")', {
    onEngine: (engine) => {
      run(engine, 'file = File.open("a.txt", "w")\nfile.write("kept")');
      engine.host.close();
      expect(engine.host.resources.size).toBe(0);
    },
  });
  expect([stdout, stderr.split("\n")[0]]).toEqual(["kept\n", "Uncaught Exception: Closed stream"]);
});
