import { READING } from "../../host/errors.js";
import { type OpenFile, writeFile } from "../../host/files.js";
import type { FinishedProcess, RunOptions } from "../../host/system.js";
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import { bytesToString, isString, textOf } from "../../runtime/values/strings.js";
import { nativeModule } from "../declaration.js";
import { list, optional, text } from "../parameters.js";
import { channelAt } from "./channels.js";
import { createTemporaryFolder } from "./dir.js";
import { callSystem, withoutNul } from "./failures.js";

function argumentTexts(runtime: Runtime, label: string, args: MystList | undefined): string[] {
  return (args?.toArray() ?? []).map((argument) => {
    if (isString(argument)) return withoutNul(runtime, textOf(argument));
    throw runtime.error("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`);
  });
}

function run(
  runtime: Runtime,
  command: string,
  args: string[],
  streams: Omit<RunOptions, "environment">,
): FinishedProcess {
  const { host } = runtime;
  withoutNul(runtime, command);
  host.flush();
  const options = { ...streams, environment: host.environment };
  return callSystem(runtime, `Error running '${command}'`, () => host.processes.run(command, args, options));
}

/**
 * Runs `work` with a descriptor for standard input. An input that has none is copied to a temporary file, and what the
 * child leaves unread is put back.
 */
function withInputDescriptor(runtime: Runtime, work: (descriptor: number) => FinishedProcess): FinishedProcess {
  const { stdin, files } = runtime.host;
  if (stdin.descriptor !== undefined) return work(stdin.descriptor);
  const { reader } = channelAt(runtime, 0);
  const folder = createTemporaryFolder(runtime);
  return callSystem(runtime, READING, () => {
    let input: OpenFile;
    try {
      writeFile(files, `${folder}/input`, reader.readBytes());
      input = files.open(`${folder}/input`, "r");
    } finally {
      files.removeTree(folder);
    }
    try {
      return work(input.descriptor);
    } finally {
      reader.setBuffer(input.readAll());
      input.close();
    }
  });
}

const processes = nativeModule("Std.Process", {
  since: "0.7.0",
  doc: 'Runs other programs, with `ENV` as it now is. No shell is involved, so an argument stays the text that it is.\n\n    Process.run("echo", ["*"])[:stdout] #=> "*\\n"',
});

processes.method(
  "run",
  [text("command"), optional(list("arguments")), optional(text("input"))],
  {
    doc: 'Runs a program to its end, and gives its status and output. After a signal, the status is 128 plus its number.\n\n    Process.run("cat", [], "hi") #=> {:status => 0, :stdout => "hi", :stderr => ""}',
  },
  (runtime, _, command, args, input) => {
    const streams = { stdin: input ? encodeUtf8(input) : undefined };
    const finished = run(runtime, command, argumentTexts(runtime, "Process.run", args), streams);
    const result = runtime.map();
    result.set(runtime.symbol("status"), finished.status);
    for (const name of ["stdout", "stderr"] as const) result.set(runtime.symbol(name), bytesToString(finished[name]));
    return result;
  },
);

processes.method(
  "call",
  [text("command"), optional(list("arguments"))],
  { doc: 'Runs a program on this one\'s three streams, and gives its status.\n\n    Process.call("true") #=> 0' },
  (runtime, _, command, args) => {
    const { stdout, stderr } = runtime.host;
    const texts = argumentTexts(runtime, "Process.call", args);
    const finished = withInputDescriptor(runtime, (input) =>
      run(runtime, command, texts, { stdin: input, stdout: stdout.descriptor, stderr: stderr.descriptor }),
    );
    if (stdout.descriptor === undefined) stdout.write(decodeUtf8(finished.stdout));
    if (stderr.descriptor === undefined) stderr.write(decodeUtf8(finished.stderr));
    return finished.status;
  },
);

export const processNatives = [processes];
