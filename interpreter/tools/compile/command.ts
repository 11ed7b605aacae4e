// `myst --compile FILE -o OUT.js` (docs/compile.md).
import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CommandError, cannotOpenMessage, type Invocation, programSource } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { Engine } from "../../engine.js";
import { type Build, SCRIPT_FILE } from "../../loader/build.js";
import { statFile } from "../../loader/library.js";
import { reasonOf } from "../../native/system/reasons.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import { gather } from "./gather.js";
import { type Runtime, scriptText } from "./script.js";

function runtimeOf({ version, directory }: Build): Runtime {
  const read = (name: string): string => {
    const path = join(directory, name);
    try {
      return readFileSync(path, "utf8");
    } catch (error) {
      throw new CommandError(
        `${cannotOpenMessage(path, error)}\n--compile needs an installed build. To mend one, run \`mtenv verify --repair\`.`,
      );
    }
  };
  return { version, script: read(SCRIPT_FILE), licenses: read("LICENSE") };
}

function refuseToOverwrite(output: string, sources: readonly { path: string }[]): void {
  const target = statFile(output);
  const isTarget = ({ path }: { path: string }): boolean => {
    const source = statFile(path);
    return source?.ino === target?.ino && source?.dev === target?.dev;
  };
  if (target && sources.some(isTarget)) {
    throw new CommandError(`${output} is a source file of this program.\nGive -o another name, such as out.js.`);
  }
}

/** The file appears whole or not at all. A link is followed, and a device such as /dev/stdout is written as it is. */
function writeWhole(output: string, text: string): void {
  const existing = statSync(output, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) {
    writeFileSync(output, text);
    return;
  }
  const path = existing ? realpathSync(output) : output;
  const draft = join(dirname(path), `.myst-${process.pid}.tmp`);
  try {
    writeFileSync(draft, text, { mode: 0o777 });
    renameSync(draft, path);
  } finally {
    if (statFile(draft)) rmSync(draft);
  }
}

export function runCompile(invocation: Invocation): number {
  const { flags, operands, host, build } = invocation;
  const output = flags.get("output");
  if (operands.length > 1 && !flags.has("eval")) {
    throw new UsageError("--compile takes one file, and finds the others by its `require`s.");
  }
  const main = programSource(invocation);
  if (output === undefined) throw new UsageError("Missing option: -o\n--compile needs the file to write: -o OUT.js");

  const { program, diagnostics } = gather(new Engine({ ...build, host }), main);
  writeDiagnostics(host, diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) return 1;
  refuseToOverwrite(output, [...program.files, ...program.broken]);
  const text = scriptText(program, runtimeOf(build));
  try {
    writeWhole(output, text);
  } catch (error) {
    throw new CommandError(
      `Cannot write '${output}': ${reasonOf(error as Error)}\nGive -o a file in a folder that you can write to.`,
    );
  }
  return 0;
}
