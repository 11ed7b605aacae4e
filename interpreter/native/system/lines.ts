// Reads any IO by line. An IO with the built-in `read` is read in large pieces, and any other through calls of
// `read(1)`.

import { encodeUtf8 } from "../../host/utf8.js";
import { ONE_ARGUMENT } from "../../runtime/abi.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystType } from "../../runtime/types/containers.js";
import type { Functor, Method } from "../../runtime/values/functors.js";
import { isString, joinedString, textOf } from "../../runtime/values/strings.js";
import type { MystString, Outcome, Value } from "../../runtime/values/values.js";
import { checkedSize, MAX_BYTES, newBytes } from "../bytes/value.js";
import { intrinsics, nativeType } from "../declaration.js";
import { anything, block, count } from "../parameters.js";
import type { Channel } from "./channel.js";
import { channelOf, isStream } from "./channels.js";

/** Returns the next line, or undefined at the end. */
export type NextLine = () => MystString | undefined;

const builtInReads = (runtime: Runtime): Method[] =>
  [runtime.container("IO", "FileDescriptor"), runtime.container("TCPSocket")].map(
    (type) => (type as MystType).instances.table.cell("read").value as Method,
  );

/** Returns the stream's channel, unless a program has overridden the stream's `read`. */
function directChannel(runtime: Runtime, self: Value): Channel | undefined {
  if (!isStream(self)) return undefined;
  const entry = runtime.calls.entryFor(self, "read", ONE_ARGUMENT);
  const [ofDescriptor, ofSocket] = runtime.state(builtInReads);
  const isBuiltIn = entry === ofDescriptor.entry(ONE_ARGUMENT) || entry === ofSocket.entry(ONE_ARGUMENT);
  return isBuiltIn ? channelOf(runtime, self) : undefined;
}

/** Calls `read(1)` up to the end, or up to a `stop`, which is left out, but no more than `limit` times. */
function gather(runtime: Runtime, self: Value, stop?: string, limit = Infinity): { text: string; isStopped: boolean } {
  let text = "";
  for (let reads = 0; reads < limit; reads++) {
    const piece = runtime.send(self, "read", 1);
    if (!isString(piece)) throw runtime.error("TypeError", `read must return a String, got ${runtime.typeName(piece)}`);
    if (piece === stop || piece === "" || piece === "\0") return { text, isStopped: piece === stop };
    text += textOf(piece);
  }
  return { text, isStopped: false };
}

function readLine(runtime: Runtime, self: Value): MystString | undefined {
  const channel = directChannel(runtime, self);
  if (channel) return channel.reader.readLine();
  const { text, isStopped } = gather(runtime, self, "\n");
  if (!isStopped && text === "") return undefined;
  return joinedString(isStopped && text.endsWith("\r") ? text.slice(0, -1) : text);
}

function linesOf(runtime: Runtime, self: Value): NextLine {
  const channel = directChannel(runtime, self);
  return channel ? () => channel.reader.readLine() : () => readLine(runtime, self);
}

export function collectLines(runtime: Runtime, next: NextLine): Value {
  const lines: Value[] = [];
  for (let line = next(); line !== undefined; line = next()) lines.push(line);
  return runtime.list(lines);
}

/** Calls `visit` with each line. Returns `result`, or the value of a `break`. */
export function visitLines(runtime: Runtime, self: Value, next: NextLine, visit: Functor, result: Value): Outcome {
  for (let line = next(); line !== undefined; line = next()) {
    if (visit.run(self, ONE_ARGUMENT, line) === null) return runtime.signals.catchBreak();
  }
  return result;
}

const io = nativeType("IO", anything, { since: "0.7.0" });

const opened = '\n\n    File.write("a.txt", "one\\r\\ntwo")\n    File.open("a.txt")';

io.method(
  "read_line",
  [],
  { doc: `The next line, without its \`\\n\` or \`\\r\\n\`; \`nil\` at the end.${opened}.read_line #=> "one"` },
  readLine,
);

io.method("lines", [], { doc: `A List of the remaining lines.${opened}.lines #=> ["one", "two"]` }, (runtime, self) =>
  collectLines(runtime, linesOf(runtime, self)),
);

io.method(
  "each_line",
  [block()],
  {
    doc: `Calls the block with each remaining line, reading as it goes, and gives the stream. Without a block it gives \`lines\`.${opened}.each_line{ |line| break line.size } #=> 3`,
  },
  (runtime, self, visit) => {
    const next = linesOf(runtime, self);
    return visit ? visitLines(runtime, self, next, visit, self) : collectLines(runtime, next);
  },
);

io.method(
  "read_all",
  [],
  { doc: `All that remains; \`""\` at the end.${opened}.read_all #=> "one\\r\\ntwo"` },
  (runtime, self) => directChannel(runtime, self)?.readAll() ?? joinedString(gather(runtime, self).text),
);

io.method(
  "read_bytes",
  [count("count")],
  {
    since: "0.8.0",
    doc: `Waits for \`count\` bytes, or for the end, and gives them as Bytes; \`nil\` if none were left.${opened}.read_bytes(2) #=> Bytes{111, 110}`,
  },
  (runtime, self, size) => {
    const limit = checkedSize(runtime, Math.min(size, MAX_BYTES));
    const bytes =
      directChannel(runtime, self)?.reader.readBytes(limit) ?? encodeUtf8(gather(runtime, self, undefined, limit).text);
    return bytes.length === 0 && size > 0 ? undefined : newBytes(runtime, bytes);
  },
);

const library = intrinsics();

library.method(
  "__read_raw_line",
  [anything("stream")],
  { doc: "What `read(1)` would give before a line feed, a NUL or the end." },
  (runtime, _, source) =>
    directChannel(runtime, source)?.reader.readRawLine() ?? joinedString(gather(runtime, source, "\n").text),
);

export const lineNatives = [io, library];
