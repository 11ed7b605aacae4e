// The modules IO and FSUtils, which streams replaced.

import { READING } from "../../host/errors.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { anything, count, optional, rest, text } from "../parameters.js";
import type { Channel } from "./channel.js";
import { channelAt } from "./channels.js";
import { FileChannel } from "./file-channel.js";

const until = "0.5.0";

/** Like `Stringifier.stringOf`, but with the error message of the early releases. */
function printedText(runtime: Runtime, value: Value): string {
  const mayBeProgramsOwn = typeof value === "object" && runtime.calls.respondsTo(value, "to_s");
  const result = mayBeProgramsOwn ? runtime.send(value, "to_s") : runtime.stringifier.stringOf(value);
  if (isString(result)) return textOf(result);
  throw runtime.error("TypeError", `expected String argument. Got ${runtime.typeName(result)}`);
}

const io = nativeModule("IO", { until, doc: 'Standard input and output.\n\n    IO.puts("hello")' });

io.method(
  "puts",
  [rest("values")],
  { doc: 'Writes each value\'s `to_s`, then a line feed unless it ends in one.\n\n    IO.puts("total:", 3)' },
  (runtime, _, values) => {
    const output = channelAt(runtime, 1);
    if (values.length === 0) output.write("\n");
    for (const value of values) {
      const line = printedText(runtime, value);
      output.write(line.endsWith("\n") ? line : `${line}\n`);
    }
    return undefined;
  },
);

io.method(
  "print",
  [rest("values")],
  { since: "0.3.0", doc: 'Writes each value\'s `to_s`, and nothing else.\n\n    IO.print("total: ", 3)' },
  (runtime, _, values) => {
    for (const value of values) channelAt(runtime, 1).write(printedText(runtime, value));
    return undefined;
  },
);

io.method(
  "gets",
  [],
  {
    since: "0.3.0",
    doc: "The next line of standard input, without its ending; `nil` at the end.\n\n    line = IO.gets",
  },
  (runtime) => channelAt(runtime, 0).reader.readLine(),
);

/** Numbers the open files. No number is used twice, so a closed File can never reach a later one. */
class Descriptors {
  private readonly open = new Map<number, Channel>();
  private next = 3;

  constructor(private readonly runtime: Runtime) {}

  add(path: string, mode: string): number {
    this.open.set(this.next, FileChannel.open(this.runtime, path, mode));
    return this.next++;
  }

  /** Returns undefined for a descriptor that was closed. */
  find(descriptor: number): Channel | undefined {
    if (descriptor < 0 || descriptor >= this.next)
      throw this.runtime.error("IOError", `${READING}: Bad file descriptor`);
    return descriptor < 3 ? channelAt(this.runtime, descriptor) : this.open.get(descriptor);
  }

  close(descriptor: number): true {
    const channel = this.find(descriptor);
    this.open.delete(descriptor);
    channel?.close();
    return true;
  }
}

const createDescriptors = (runtime: Runtime): Descriptors => new Descriptors(runtime);

function openChannel(runtime: Runtime, descriptor: number): Channel {
  const channel = runtime.state(createDescriptors).find(descriptor);
  if (channel === undefined) throw runtime.error("IOError", "Closed stream");
  return channel;
}

const files = nativeModule("FSUtils", {
  until,
  doc: 'Files by their descriptors, of which 0, 1 and 2 are the standard streams.\n\n    FSUtils.read_all(FSUtils.open("notes.txt"))',
});

const opening = '\n\n    fd = FSUtils.open("notes.txt")';

files.method(
  "open",
  [text("path")],
  { until: "0.3.0", doc: `Opens a file for reading, and gives its descriptor.${opening}` },
  (runtime, _, path) => runtime.state(createDescriptors).add(path, "r"),
);

files.method(
  "open",
  [text("path"), optional(text("mode"))],
  {
    since: "0.3.0",
    doc: `Opens a file in mode \`r\` (the default), \`w\` or \`a\`, and gives its descriptor.${opening}`,
  },
  (runtime, _, path, mode) => runtime.state(createDescriptors).add(path, mode ?? "r"),
);

files.method(
  "close",
  [count("fd")],
  { doc: "Closes it, and gives `true`.\n\n    FSUtils.close(fd)" },
  (runtime, _, fd) => runtime.state(createDescriptors).close(fd),
);

files.method("size", [count("fd")], { doc: "The file's size in bytes.\n\n    FSUtils.size(fd)" }, (runtime, _, fd) =>
  openChannel(runtime, fd).size(),
);

files.method(
  "read",
  [count("fd"), count("count")],
  { doc: 'Up to `count` bytes; `"\\0"` at the end.\n\n    FSUtils.read(fd, 4)' },
  (runtime, _, fd, size) => openChannel(runtime, fd).read(size),
);

files.method(
  "read_all",
  [count("fd")],
  { doc: "Everything from the present position on.\n\n    FSUtils.read_all(fd)" },
  (runtime, _, fd) => openChannel(runtime, fd).readAll(),
);

files.method(
  "write",
  [count("fd"), anything("value")],
  { since: "0.3.0", doc: 'Writes the value\'s `to_s`.\n\n    FSUtils.write(1, "hello")' },
  (runtime, _, fd, value) => void openChannel(runtime, fd).write(textOf(runtime.stringifier.stringOf(value))),
);

export const legacyIoNatives = [io, files];
