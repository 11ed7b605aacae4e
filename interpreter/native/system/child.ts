// What `Process.spawn` gives: a child that runs beside the program, and its three pipes.

import type { Child } from "../../host/system.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { Instance, MystSymbol, type Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { double, kind, optional, REFUSED } from "../parameters.js";
import { channelOf, type Stream, stream } from "./channels.js";
import { callSystem } from "./failures.js";
import { PeerChannel } from "./peer-channel.js";
import { checkedTimeout, timeoutFailure } from "./timeouts.js";

const since = "0.8.0";
const PIPES = ["stdin", "stdout", "stderr"] as const;

/** The real descriptors belong to another thread. */
const NO_DESCRIPTOR = -1;

type PipeName = (typeof PIPES)[number];

interface ChildValue extends Instance {
  running: { readonly child: Child; readonly command: string } & Record<PipeName, Stream>;
}

class PipeChannel extends PeerChannel {
  constructor(
    runtime: Runtime,
    private readonly child: Child,
    private readonly name: PipeName,
  ) {
    super(runtime, NO_DESCRIPTOR, { reads: name !== "stdin", writes: name === "stdin" });
  }

  protected fetch(): Uint8Array {
    return this.child.read(this.name as "stdout" | "stderr");
  }

  protected send(bytes: Uint8Array): void {
    this.child.write(bytes);
  }

  protected override release(): void {
    this.runtime.host.flush();
    this.child.closePipe(this.name);
  }
}

const newInstanceOf = (runtime: Runtime, name: string): Instance =>
  new (runtime.container("Std", "Process", name) as MystType).Instance();

export function newChild(runtime: Runtime, child: Child, command: string): Value {
  const pipe = (name: PipeName): Stream =>
    Object.assign(newInstanceOf(runtime, "Pipe"), {
      i_fd: NO_DESCRIPTOR,
      channel: new PipeChannel(runtime, child, name),
    });
  runtime.host.resources.add(child);
  const running = { child, command, stdin: pipe("stdin"), stdout: pipe("stdout"), stderr: pipe("stderr") };
  return Object.assign(newInstanceOf(runtime, "Child"), { running });
}

function statusWithin(
  runtime: Runtime,
  { child, command }: ChildValue["running"],
  seconds: number,
): number | undefined {
  const { host } = runtime;
  host.flush();
  const status = callSystem(runtime, `Error waiting for '${command}'`, () => child.wait(seconds));
  if (child.isReleased) host.resources.delete(child);
  return status;
}

const CAT = 'child = Process.spawn("cat")\n    ';
const SLEEPER = 'child = Process.spawn("sleep", ["60"])\n    ';
const ECHO = `${CAT}child.stdin.write("hi")\n    child.stdin.close\n    child.stdout.read(2) #=> "hi"`;

const pipeType = nativeType("Std.Process.Pipe", stream, {
  since,
  supertype: "IO.FileDescriptor",
  doc: `One of a child's three streams. Writes are sent at once.\n\n    ${ECHO}`,
});

pipeType.method(
  "close",
  [],
  {
    doc: `Closes our end. For \`stdin\`, that ends the child's input. Closing again does nothing.\n\n    ${CAT}child.stdin.close\n    child.wait #=> 0`,
  },
  (runtime, self) => void channelOf(runtime, self).close(),
);

const runningOf = (value: Value): ChildValue["running"] | undefined =>
  value instanceof Instance ? (value as ChildValue).running : undefined;

const childType = nativeType(
  "Std.Process.Child",
  kind("Child", (value) => runningOf(value) ?? REFUSED),
  {
    since,
    doc: `A program that \`Process.spawn\` has started. Its output is collected while we write, read or wait, so a full pipe never hangs either side.\n\n    ${ECHO}`,
    debugForm: () => (value) => `Child{${runningOf(value)?.command ?? ""}}`,
  },
);

for (const [name, doc] of [
  ["stdin", `Its standard input, to write to.\n\n    ${ECHO}`],
  ["stdout", 'Its standard output, to read.\n\n    Process.spawn("echo", ["hi"]).stdout.read_line #=> "hi"'],
  [
    "stderr",
    'Its standard error, to read.\n\n    Process.spawn("sh", ["-c", "echo no >&2"]).stderr.read_line #=> "no"',
  ],
] as const) {
  childType.method(name, [], { doc }, (_runtime, self) => self[name]);
}

childType.method(
  "pid",
  [],
  { doc: 'Its process id.\n\n    Process.spawn("true").pid == Process.pid #=> false' },
  (_runtime, { child }) => child.id,
);

childType.method(
  "running?",
  [],
  { doc: `Whether it has yet to end.\n\n    ${CAT}child.running? #=> true` },
  (runtime, self) => statusWithin(runtime, self, 0) === undefined,
);

const signal = kind<string | number>("Symbol | String | Integer", (argument) => {
  if (argument instanceof MystSymbol) return argument.name;
  if (isString(argument)) return textOf(argument);
  return Number.isInteger(argument) ? (argument as number) : REFUSED;
});

childType.method(
  "kill",
  [optional(signal("signal"))],
  {
    doc: `Sends it a signal, by name or number, and by default \`:term\`. A child that has ended gets nothing.\n\n    ${SLEEPER}child.kill(:kill)\n    child.wait #=> 137`,
  },
  (runtime, { child }, given = "term") => {
    runtime.host.flush();
    if (child.kill(typeof given === "string" ? given.toUpperCase().replace(/^SIG/, "") : given)) return undefined;
    throw runtime.error("ArgumentError", `Unknown signal: ${given} (expected one such as :term, :int, :hup or :kill)`);
  },
);

childType.method(
  "wait",
  [optional(double("timeout"))],
  {
    doc: `Waits for its end, and gives its status: after a signal, 128 plus that number. After \`timeout\` seconds it raises \`TimeoutError\`, and the child goes on.\n\n    ${SLEEPER}child.kill\n    child.wait(timeout: 60) #=> 143`,
  },
  (runtime, self, timeout) => {
    const seconds = checkedTimeout(runtime, timeout);
    const status = statusWithin(runtime, self, seconds);
    if (status === undefined) throw timeoutFailure(runtime, `'${self.command}' did not end`, seconds);
    return status;
  },
);

export const childNatives = [pipeType, childType];
