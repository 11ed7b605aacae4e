// Open files.

import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import { nativeType } from "../declaration.js";
import { count, instance, optional, text } from "../parameters.js";
import { attach, channelOf, type Stream, stream } from "./channels.js";
import { FileChannel } from "./file-channel.js";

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

function fileChannelOf(runtime: Runtime, self: Stream): FileChannel {
  const channel = channelOf(runtime, self);
  if (channel instanceof FileChannel) return channel;
  throw runtime.error("IOError", "Illegal seek: only a regular file has a position");
}

const opened = '\n\n    File.write("a.txt", "hello")\n    file = File.open("a.txt")\n    ';

open.method(
  "position",
  [],
  {
    since: "0.8.0",
    doc: `The offset of the next byte to be read or written.${opened}file.read_bytes(2)\n    file.position #=> 2`,
  },
  (runtime, self) => fileChannelOf(runtime, self).tell(),
);

open.method(
  "seek",
  [count("offset")],
  {
    since: "0.8.0",
    doc: `Moves to that many bytes from the start, and gives the file. One that appends still writes at its end.${opened}file.seek(3).read_all #=> "lo"`,
  },
  (runtime, self, offset) => {
    if (offset < 0 || offset > Number.MAX_SAFE_INTEGER) {
      throw runtime.error("RangeError", `Invalid offset for File#seek: ${offset} (it counts from the file's start)`);
    }
    fileChannelOf(runtime, self).seek(offset);
    return self;
  },
);

export const fileNatives = [opening, open];
