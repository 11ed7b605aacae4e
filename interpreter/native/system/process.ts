import { codeOf, isSystemError, READING } from "../../host/errors.js";
import { withFile, writeFile } from "../../host/files.js";
import { CHILD_TIMED_OUT, type FinishedProcess, type Processes, type RunOptions } from "../../host/system.js";
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import { bytesToString, toMystString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { data } from "../bytes/value.js";
import { nativeModule } from "../declaration.js";
import { double, list, map, named, optional, text } from "../parameters.js";
import { channelAt } from "./channels.js";
import { newChild } from "./child.js";
import { argumentTexts, childOptions, findCommand } from "./commands.js";
import { createTemporaryFolder } from "./dir.js";
import { callSystem, systemFailure, withoutNul } from "./failures.js";
import { checkedTimeout, timeoutFailure } from "./timeouts.js";

const since = "0.8.0";
const until = since;
const COMMAND = [text("command"), optional(list("arguments"))] as const;
const SURROUNDINGS = [named(text("chdir")), named(map("env"))] as const;
const TIMEOUT = named(double("timeout"));
const OPTIONS_DOC =
  "It runs in the folder `chdir`, with `env` added to our variables; `nil` there removes one. After `timeout` seconds it gets TERM, then KILL a second later, and this raises `TimeoutError`.";
const NO_SHELL =
  'No shell splits a command. Give its arguments as a List, as in `Process.run("ls", ["-l"])`, or name a shell: `Process.run("sh", ["-c", line])`.';

/** Delivers what the program has written, which the child may read, and words the error if it cannot start. */
function starting<T>(runtime: Runtime, command: string, start: (processes: Processes) => T): T {
  withoutNul(runtime, command);
  runtime.host.flush();
  try {
    return start(runtime.host.processes);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const isCommandLine = codeOf(error) === "ENOENT" && /\S\s+\S/.test(command);
    throw systemFailure(runtime, `Error running '${command}'`, error, isCommandLine ? NO_SHELL : undefined);
  }
}

function run(runtime: Runtime, command: string, args: string[], options: RunOptions): FinishedProcess {
  const seconds = checkedTimeout(runtime, options.seconds);
  return starting(runtime, command, (system) => {
    try {
      return system.run(command, args, options);
    } catch (error) {
      if (codeOf(error) !== CHILD_TIMED_OUT) throw error;
      throw timeoutFailure(runtime, `'${command}' was stopped, as it did not end`, seconds);
    }
  });
}

/**
 * Runs `work` with a descriptor for standard input. An input that has none is copied to a temporary file, and what the
 * child leaves unread is put back.
 */
function withInputDescriptor(runtime: Runtime, work: (descriptor: number) => number): number {
  const { stdin, files } = runtime.host;
  if (stdin.descriptor !== undefined) return work(stdin.descriptor);
  const { reader } = channelAt(runtime, 0);
  const folder = createTemporaryFolder(runtime);
  const runOnCopy = (): number => {
    writeFile(files, `${folder}/input`, reader.readBytes());
    return withFile(files.open(`${folder}/input`, "r"), (input) => {
      try {
        return work(input.descriptor);
      } finally {
        reader.setBuffer(input.readAll());
      }
    });
  };
  // Windows cannot remove the folder while the file is open.
  return runtime.ensures.protect(
    () => callSystem(runtime, READING, runOnCopy),
    () => callSystem(runtime, READING, () => void files.removeTree(folder, { mayBeMissing: true })),
  );
}

function runCapturing(runtime: Runtime, command: string, args: MystList | undefined, options: RunOptions): Value {
  const { status, stdout, stderr } = run(runtime, command, argumentTexts(runtime, "Process.run", args), options);
  return runtime.symbolMap({ status, stdout: bytesToString(stdout), stderr: bytesToString(stderr) });
}

function runOnOurStreams(runtime: Runtime, command: string, args: MystList | undefined, options: RunOptions): Value {
  const { stdout, stderr } = runtime.host;
  const texts = argumentTexts(runtime, "Process.call", args);
  return withInputDescriptor(runtime, (stdin) => {
    const streams = { stdin, stdout: stdout.descriptor, stderr: stderr.descriptor };
    const finished = run(runtime, command, texts, { ...options, ...streams });
    if (stdout.descriptor === undefined) stdout.write(decodeUtf8(finished.stdout));
    if (stderr.descriptor === undefined) stderr.write(decodeUtf8(finished.stderr));
    return finished.status;
  });
}

const processes = nativeModule("Std.Process", {
  since: "0.7.0",
  doc: 'Runs other programs, with `ENV` as it now is. No shell is involved, so an argument stays the text that it is.\n\n    Process.run("echo", ["*"])[:stdout] #=> "*\\n"',
});

const RUN_DOC =
  "Runs a program to its end, and gives its status and output. After a signal, the status is 128 plus its number.";
const RUN_EXAMPLE = '\n\n    Process.run("cat", [], "hi") #=> {:status => 0, :stdout => "hi", :stderr => ""}';

processes.method(
  "run",
  [...COMMAND, optional(text("input"))],
  { until, doc: RUN_DOC + RUN_EXAMPLE },
  (runtime, _, command, args, input) =>
    runCapturing(runtime, command, args, { ...childOptions(runtime), stdin: input ? encodeUtf8(input) : undefined }),
);

processes.method(
  "run",
  [...COMMAND, optional(data("input")), ...SURROUNDINGS, TIMEOUT],
  {
    since,
    doc: `${RUN_DOC} ${OPTIONS_DOC}${RUN_EXAMPLE}\n    Process.run("printenv", ["MODE"], env: {"MODE": "fast"}, timeout: 60)[:stdout] #=> "fast\\n"`,
  },
  (runtime, _, command, args, input, folder, variables, seconds) => {
    const stdin = input?.length ? input : undefined;
    return runCapturing(runtime, command, args, { ...childOptions(runtime, folder, variables), stdin, seconds });
  },
);

const CALL_DOC = "Runs a program on this one's three streams, and gives its status.";

processes.method(
  "call",
  COMMAND,
  { until, doc: `${CALL_DOC}\n\n    Process.call("true") #=> 0` },
  (runtime, _, command, args) => runOnOurStreams(runtime, command, args, childOptions(runtime)),
);

processes.method(
  "call",
  [...COMMAND, ...SURROUNDINGS, TIMEOUT],
  { since, doc: `${CALL_DOC} ${OPTIONS_DOC}\n\n    Process.call("test", ["-d", "bin"], chdir: "/usr") #=> 0` },
  (runtime, _, command, args, folder, variables, seconds) =>
    runOnOurStreams(runtime, command, args, { ...childOptions(runtime, folder, variables), seconds }),
);

processes.method(
  "spawn",
  [...COMMAND, ...SURROUNDINGS],
  {
    since,
    doc: 'Starts a program, and gives a `Process.Child` to talk to while it runs. `chdir` and `env` are as for `run`.\n\n    child = Process.spawn("cat")\n    child.stdin.puts("ping")\n    child.stdout.read_line #=> "ping"',
  },
  (runtime, _, command, args, folder, variables) => {
    const texts = argumentTexts(runtime, "Process.spawn", args);
    const options = childOptions(runtime, folder, variables);
    const child = starting(runtime, command, (system) => system.spawn(command, texts, options));
    return newChild(runtime, child, command);
  },
);

processes.method(
  "pid",
  [],
  { since, doc: "The id of this process, which its tasks share.\n\n    Process.pid > 0 #=> true" },
  ({ host }) => host.processes.ownId,
);

processes.method(
  "cores",
  [],
  { since, doc: "How many tasks can really run at once.\n\n    Process.cores >= 1 #=> true" },
  ({ host }) => host.processes.coreCount(),
);

processes.method(
  "which",
  [text("name")],
  {
    since,
    doc: 'The absolute path of the program that `PATH` gives for a name, or `nil`.\n\n    File.basename(Process.which("sh")) #=> "sh"',
  },
  (runtime, _, name) => {
    const path = findCommand(runtime, name);
    return path === undefined ? undefined : toMystString(path);
  },
);

export const processNatives = [processes];
