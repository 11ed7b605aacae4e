// `myst --compile FILE -o OUT.js` (docs/compile.md).
import { CommandError, cannotOpenMessage, type Invocation, programSource } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { Engine } from "../../engine.js";
import type { System } from "../../host/system.js";
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import { type Build, SCRIPT_FILE } from "../../loader/build.js";
import { fileStatus } from "../../loader/library.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import { gather } from "./gather.js";
import { type InterpreterScript, scriptText } from "./script.js";

const EXECUTABLE = 0o777;

function interpreterScriptOf(system: System, { version, directory }: Build): InterpreterScript {
  const read = (name: string): string => {
    const path = system.paths.join(directory, name);
    try {
      return decodeUtf8(system.files.read(path));
    } catch (error) {
      throw new CommandError(
        `${cannotOpenMessage(system, path, error)}\n--compile needs an installed build. To mend one, run \`mtenv verify --repair\`.`,
      );
    }
  };
  return { version, script: read(SCRIPT_FILE), licenses: read("LICENSE") };
}

function refuseToOverwrite({ files }: System, output: string, sources: readonly { path: string }[]): void {
  const target = fileStatus(files, output);
  if (target && sources.some(({ path }) => fileStatus(files, path)?.identity === target.identity)) {
    throw new CommandError(`${output} is a source file of this program.\nGive -o another name, such as out.js.`);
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
  refuseToOverwrite(host, output, [...program.files, ...program.broken]);
  const text = scriptText(program, interpreterScriptOf(host, build));
  try {
    host.files.writeAtomically(output, [encodeUtf8(text)], { permissions: EXECUTABLE });
  } catch (error) {
    throw new CommandError(
      `Cannot write '${output}': ${host.platform.reasonOf(error)}\nGive -o a file in a folder that you can write to.`,
    );
  }
  return 0;
}
