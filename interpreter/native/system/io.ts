// IO, IO.FileDescriptor and the three standard streams.

import { MAX_DIRECT_ARGUMENTS, shapeOf } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import type { Outcome, Value } from "../../runtime/values/values.js";
import { textOrBytes } from "../bytes/value.js";
import { type NativeGroup, nativeModule, nativeType } from "../declaration.js";
import { anything, count, instance, rest, text } from "../parameters.js";
import { shortcutFor } from "../scalars/shortcut.js";
import { attach, channelAt, channelOf, isStream, type Stream, stream } from "./channels.js";

const since = "0.5.0";

const io = nativeType("IO", anything, {
  since,
  doc: "The supertype of streams. A subtype supplies `read` and `write`, and inherits the rest.\n\n    STDOUT.type.ancestors[0] #=> IO",
});

for (const [name, parameter, example] of [
  ["read", "count", 'def read(count); ""; end'],
  ["write", "text", "def write(text); STDOUT.write(text.upcase); end"],
]) {
  io.method(
    name,
    [anything(parameter)],
    { doc: `Raises: each subtype defines its own.\n\n    deftype Loud : IO\n      ${example}\n    end` },
    (runtime) => runtime.fail("IOError", `\`IO#${name}\` must be implemented by inheriting types.`),
  );
}

io.method(
  "flush",
  [],
  {
    since: "0.7.0",
    doc: "Delivers all that was written, and gives the stream.\n\n    STDOUT.flush == STDOUT #=> true",
  },
  (runtime, self) => {
    if (isStream(self)) channelOf(runtime, self).flush();
    else runtime.host.flush();
    return self;
  },
);

io.method(
  "tty?",
  [],
  { since: "0.7.0", doc: 'Whether it is a terminal.\n\n    File.open("notes.txt", "w").tty? #=> false' },
  (runtime, self) => {
    if (!isStream(self)) return false;
    const channel = channelOf(runtime, self);
    channel.checkOpen();
    return channel.isTerminal;
  },
);

function sendToStandardStream(runtime: Runtime, constant: string, name: string, args: Value[]): Outcome {
  const receiver = runtime.kernel.table.cell(constant).value as Value;
  const entry = runtime.calls.entryFor(receiver, name, shapeOf(args.length, false));
  return args.length > MAX_DIRECT_ARGUMENTS ? entry(receiver, args) : entry(receiver, ...args);
}

for (const [name, constant, target, example] of [
  ["puts", "STDOUT", "puts", 'IO.puts("hello")'],
  ["print", "STDOUT", "print", 'IO.print("Name: ")'],
  ["gets", "STDIN", "read_line", "name = IO.gets"],
]) {
  io.staticMethod(
    name,
    [rest("values")],
    { since: "0.7.0", isUninherited: true, doc: `The same as \`${constant}.${target}\`.\n\n    ${example}` },
    (runtime, _, values) => sendToStandardStream(runtime, constant, target, values),
  );
}

const writeShortcut = shortcutFor(1, (general, runtime) => (self, content) => {
  const { channel, i_fd } = self as Stream;
  if (typeof content !== "string" || channel === undefined || channel.descriptor !== i_fd)
    return general(self, content);
  try {
    return void channel.write(content);
  } catch (error) {
    return runtime.caught(error);
  }
});

export function declareReadAndWrite(group: NativeGroup<Stream>, examples: { read: string; write: string }): void {
  group.method(
    "read",
    [count("count")],
    {
      doc: `Up to \`count\` bytes: from a file all of them unless it ends first, else what has arrived. At the end it gives \`"\\0"\`.\n\n    ${examples.read}`,
    },
    (runtime, self, size) => channelOf(runtime, self).read(size),
  );
  group.method(
    "write",
    [text("text")],
    {
      until: "0.8.0",
      doc: `Writes a String's bytes, and gives \`nil\`.\n\n    ${examples.write}`,
      shortcut: writeShortcut,
    },
    (runtime, self, content) => void channelOf(runtime, self).write(content),
  );
  group.method(
    "write",
    [textOrBytes("text")],
    {
      since: "0.8.0",
      doc: `Writes a String or Bytes, and gives \`nil\`.\n\n    ${examples.write}`,
      shortcut: writeShortcut,
    },
    (runtime, self, content) => void channelOf(runtime, self).write(content),
  );
}

const opening = nativeType("IO.FileDescriptor", instance, {
  since,
  supertype: "IO",
  doc: "A stream on an open descriptor, such as `STDOUT`.\n\n    STDOUT.type #=> FileDescriptor",
});

opening.method(
  "initialize",
  [count("fd")],
  { doc: 'Streams on one number share their position.\n\n    %IO.FileDescriptor{1}.puts("hello")' },
  (runtime, self, descriptor) => attach(runtime, self, channelAt(runtime, descriptor)),
);

const descriptor = nativeType("IO.FileDescriptor", stream, { since });

declareReadAndWrite(descriptor, {
  read: 'File.write("a.txt", "hello")\n    File.open("a.txt").read(4) #=> "hell"',
  write: 'STDOUT.write("hello\\n") #=> nil',
});

const kernel = nativeModule("Kernel", { since, isHidden: true });

[
  ["STDIN", "Standard input.\n\n    line = STDIN.gets"],
  ["STDOUT", 'Standard output.\n\n    STDOUT.puts("hello")'],
  ["STDERR", 'Standard error.\n\n    STDERR.puts("no such file")'],
].forEach(([name, doc], number) => {
  kernel.constant(name, { doc }, (runtime) => {
    const type = runtime.container("IO", "FileDescriptor") as MystType;
    return attach(runtime, new type.Instance(), channelAt(runtime, number));
  });
});

export const ioNatives = [io, opening, descriptor, kernel];
