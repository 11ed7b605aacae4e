// Open files, and reading and writing whole ones.

import { READING, WRITING } from "../../host/errors.js";
import { type OpenFile, withFile } from "../../host/files.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { bytesToString, toMystString } from "../../runtime/values/strings.js";
import { nativeType } from "../declaration.js";
import { block, instance, optional, text } from "../parameters.js";
import type { BufferedReader } from "./buffered-reader.js";
import { attach, channelOf, stream } from "./channels.js";
import { callSystem, onPath } from "./failures.js";
import { FileChannel, openFile, openingAction } from "./file-channel.js";
import { collectLines, visitLines } from "./lines.js";

const opening = nativeType("File", instance, {
  since: "0.5.0",
  supertype: "IO.FileDescriptor",
  doc: 'An open file. Paths are relative to the working directory.\n\n    file = File.open("a.txt", "w")\n    file.puts("hello")\n    file.size #=> 6',
});

opening.method(
  "initialize",
  [text("path"), optional(text("mode"))],
  {
    doc: 'Opens a file to read (`r`, the default), replace (`w`) or append to (`a`). A `+` after the letter allows both reading and writing.\n\n    %File{"a.txt", "w+"}.mode #=> "w+"',
  },
  (runtime, self, path, mode = "r") => {
    const channel = FileChannel.open(runtime, path, mode);
    self.i_path = toMystString(path);
    self.i_mode = mode;
    return attach(runtime, self, channel);
  },
);

const open = nativeType("File", stream, { since: "0.5.0" });

open.method(
  "size",
  [],
  { doc: 'The size in bytes, counting what has been written.\n\n    File.open("a.txt", "w").size #=> 0' },
  (runtime, self) => channelOf(runtime, self).size(),
);

open.method(
  "close",
  [],
  { doc: 'Closing again does nothing, and any other use raises.\n\n    File.open("a.txt", "w").close #=> nil' },
  (runtime, self) => void channelOf(runtime, self).close(),
);

function withWholeFile<T>(runtime: Runtime, path: string, mode: string, work: (file: OpenFile) => T): T {
  const file =
    mode === "w"
      ? onPath(runtime, path, openingAction(path, mode), (files) => files.openToReplace(path))
      : openFile(runtime, path, mode);
  return callSystem(runtime, mode === "r" ? READING : WRITING, () => withFile(file, work));
}

function withReader<T>(runtime: Runtime, path: string, work: (reader: BufferedReader) => T): T {
  const channel = FileChannel.open(runtime, path, "r");
  try {
    return work(channel.reader);
  } finally {
    channel.close();
  }
}

const whole = nativeType("File", instance, { since: "0.6.0" });

const written = '\n\n    File.write("a.txt", "one\\ntwo")\n    ';

whole.staticMethod(
  "read",
  [text("path")],
  { doc: `The whole content.${written}File.read("a.txt") #=> "one\\ntwo"` },
  (runtime, _, path) => withWholeFile(runtime, path, "r", (file) => bytesToString(file.readAll())),
);

for (const [name, mode, since, doc] of [
  ["write", "w", "0.6.0", `Creates or replaces a file.${written}File.size("a.txt") #=> 7`],
  [
    "append",
    "a",
    "0.7.0",
    `Adds to the end of a file, which is created if it is missing.${written}File.append("a.txt", "!")\n    File.size("a.txt") #=> 8`,
  ],
] as const) {
  whole.staticMethod(name, [text("path"), text("text")], { since, doc }, (runtime, _, path, content) =>
    withWholeFile(runtime, path, mode, (file) => void file.write(encodeUtf8(content))),
  );
}

whole.staticMethod(
  "lines",
  [text("path")],
  {
    doc: `A List of the lines, each without its \`\\n\` or \`\\r\\n\`.${written}File.lines("a.txt") #=> ["one", "two"]`,
  },
  (runtime, _, path) => withReader(runtime, path, (reader) => collectLines(runtime, () => reader.readLine())),
);

whole.staticMethod(
  "each_line",
  [text("path"), block()],
  {
    doc: `Calls the block with each line, reading as it goes.${written}File.each_line("a.txt"){ |line| break line } #=> "one"`,
  },
  (runtime, self, path, visit) =>
    visit &&
    withReader(runtime, path, (reader) => visitLines(runtime, self, () => reader.readLine(), visit, undefined)),
);

export const fileNatives = [opening, open, whole];
