import type { SpawnSyncOptions, SpawnSyncReturns } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import { bytesToString, isString, textOf } from "../../runtime/values/strings.js";
import { nativeModule } from "../declaration.js";
import { list, optional, text } from "../parameters.js";
import { channelAt } from "./channels.js";
import { createTemporaryFolder } from "./dir.js";
import { attempt, withoutNul } from "./failures.js";
import { READING } from "./reasons.js";

type Finished = SpawnSyncReturns<Buffer>;

const SIGNAL_STATUS_BASE = 128;

function argumentTexts(runtime: Runtime, label: string, args: MystList | undefined): string[] {
  return (args?.toArray() ?? []).map((argument) => {
    if (isString(argument)) return withoutNul(runtime, textOf(argument));
    throw runtime.error("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`);
  });
}

function spawn(runtime: Runtime, command: string, args: string[], streams: SpawnSyncOptions): Finished {
  const { host } = runtime;
  withoutNul(runtime, command);
  host.flush();
  return attempt(runtime, `Error running '${command}'`, () => {
    if (command === "") throw Object.assign(new Error("No such file or directory"), { code: "ENOENT" });
    const options = { ...streams, env: Object.fromEntries(host.environment), maxBuffer: Number.POSITIVE_INFINITY };
    const result = process.getBuiltinModule("node:child_process").spawnSync(command, args, options);
    // A child that ends without reading all its input has an error too, but it did run.
    if (result.status === null && result.signal === null && result.error) throw result.error;
    return result as Finished;
  });
}

function statusOf({ status, signal }: Finished): number {
  return status ?? SIGNAL_STATUS_BASE + (signal ? process.getBuiltinModule("node:os").constants.signals[signal] : 0);
}

/** Lends a child an input that has no descriptor, by way of a file, and takes back what the child left unread. */
function withInputDescriptor(runtime: Runtime, work: (descriptor: number) => Finished): Finished {
  const { descriptor: own } = runtime.host.stdin;
  if (own !== undefined) return work(own);
  const { reader } = channelAt(runtime, 0);
  const folder = createTemporaryFolder(runtime);
  return attempt(runtime, READING, () => {
    let descriptor: number;
    try {
      writeFileSync(`${folder}/input`, reader.readBytes());
      descriptor = openSync(`${folder}/input`, "r");
    } finally {
      rmSync(folder, { recursive: true });
    }
    try {
      return work(descriptor);
    } finally {
      reader.hold(readFileSync(descriptor));
      closeSync(descriptor);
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
    const streams: SpawnSyncOptions = input ? { input: encodeUtf8(input) } : { stdio: ["ignore", "pipe", "pipe"] };
    const finished = spawn(runtime, command, argumentTexts(runtime, "Process.run", args), streams);
    const result = runtime.map();
    result.set(runtime.symbol("status"), statusOf(finished));
    for (const name of ["stdout", "stderr"] as const) {
      result.set(
        runtime.symbol(name),
        attempt(runtime, READING, () => bytesToString(finished[name])),
      );
    }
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
      spawn(runtime, command, texts, { stdio: [input, stdout.descriptor ?? "pipe", stderr.descriptor ?? "pipe"] }),
    );
    if (stdout.descriptor === undefined) stdout.write(decodeUtf8(finished.stdout));
    if (stderr.descriptor === undefined) stderr.write(decodeUtf8(finished.stderr));
    return statusOf(finished);
  },
);

export const processNatives = [processes];
