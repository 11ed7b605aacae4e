// File's static methods that read or write all of a file.

import { READING, WRITING } from "../../host/errors.js";
import { type OpenFile, statusIfAny, withFile } from "../../host/files.js";
import { encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { Functor } from "../../runtime/values/functors.js";
import { bytesToString, toMystString } from "../../runtime/values/strings.js";
import type { MystString, Outcome, Value } from "../../runtime/values/values.js";
import { decodedPieces, decodedText, encodingNamed } from "../bytes/encodings.js";
import { checkedSize, data, newBytes } from "../bytes/value.js";
import { nativeType } from "../declaration.js";
import { block, boolean, instance, optional, text } from "../parameters.js";
import { callSystem, onPath } from "./failures.js";
import { FileChannel, openFile, openingAction } from "./file-channel.js";
import { withChunks } from "./file-chunks.js";
import { collectLines, type NextLine, visitLines } from "./lines.js";

function withWholeFile<T>(runtime: Runtime, path: string, mode: string, work: (file: OpenFile) => T): T {
  const file =
    mode === "w"
      ? onPath(runtime, path, openingAction(path, mode), (files) => files.openToReplace(path))
      : openFile(runtime, path, mode);
  return callSystem(runtime, mode === "r" ? READING : WRITING, () => withFile(file, work));
}

function readText(runtime: Runtime, path: string, label?: string): MystString {
  if (label === undefined) return withWholeFile(runtime, path, "r", (file) => bytesToString(file.readAll()));
  const encoding = encodingNamed(runtime, label);
  return withChunks(runtime, path, (chunks) => toMystString(decodedText(runtime, chunks, encoding, path)));
}

export function writeWhole(runtime: Runtime, path: string, content: Uint8Array, mode: "w" | "a"): undefined {
  withWholeFile(runtime, path, mode, (file) => file.write(content));
  return undefined;
}

function writeAtomically(runtime: Runtime, path: string, content: Uint8Array, mode: "w" | "a"): undefined {
  onPath(runtime, path, `${WRITING} '${path}'`, (files) => {
    const keepsOld = mode === "a" && statusIfAny(files, path)?.kind === "file";
    files.writeAtomically(path, keepsOld ? [files.read(path), content] : [content]);
  });
  return undefined;
}

function writingMode(runtime: Runtime, mode: string): "w" | "a" {
  if (/^[wa][+b]?$/.test(mode)) return mode[0] as "w" | "a";
  const expected = 'expected "w" to replace, or "a" to append';
  throw runtime.error("ArgumentError", `Invalid mode for File.write: ${quoteBriefly(mode)} (${expected})`);
}

function* linesIn(pieces: Iterable<string>): Generator<MystString, undefined> {
  let begun = "";
  for (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = begun + lines[0];
    begun = lines.pop() as string;
    for (const line of lines) yield toMystString(line.endsWith("\r") ? line.slice(0, -1) : line);
  }
  if (begun !== "") yield toMystString(begun);
}

function withLines<T>(runtime: Runtime, path: string, label: string | undefined, work: (next: NextLine) => T): T {
  if (label !== undefined) {
    const encoding = encodingNamed(runtime, label);
    return withChunks(runtime, path, (chunks) => {
      const lines = linesIn(decodedPieces(runtime, chunks, encoding, path));
      return work(() => lines.next().value);
    });
  }
  const channel = FileChannel.open(runtime, path, "r");
  try {
    const { reader } = channel;
    return work(() => reader.readLine());
  } finally {
    channel.close();
  }
}

const allLines = (runtime: Runtime, _: Value, path: string, label?: string): Value =>
  withLines(runtime, path, label, (next) => collectLines(runtime, next));

const eachLine = (runtime: Runtime, self: Value, path: string, label?: string, visit?: Functor): Outcome =>
  visit && withLines(runtime, path, label, (next) => visitLines(runtime, self, next, visit, undefined));

const whole = nativeType("File", instance, { since: "0.6.0" });

/** The release in which these methods gained their further parameters. */
const widened = "0.8.0";

const written = '\n\n    File.write("a.txt", "one\\ntwo")\n    ';
const encoding = optional(text("encoding"));

const READ_EXAMPLE = `${written}File.read("a.txt") #=> "one\\ntwo"`;

whole.staticMethod(
  "read",
  [text("path")],
  { until: widened, doc: `The whole content.${READ_EXAMPLE}` },
  (runtime, _, path) => readText(runtime, path),
);

whole.staticMethod(
  "read",
  [text("path"), encoding],
  {
    since: widened,
    doc: `The whole content. With an \`encoding:\` such as \`"windows-1252"\` it is decoded as by \`Bytes#decode\`; without one,
any bytes are kept.${READ_EXAMPLE}`,
  },
  (runtime, _, path, label) => readText(runtime, path, label),
);

whole.staticMethod(
  "read_bytes",
  [text("path")],
  { since: widened, doc: `The whole content, as Bytes.${written}File.read_bytes("a.txt")[3] #=> 10` },
  (runtime, _, path) =>
    withWholeFile(runtime, path, "r", (file) => {
      checkedSize(runtime, file.status().size);
      return newBytes(runtime, file.readAll());
    }),
);

const WRITE_EXAMPLE = `${written}File.size("a.txt") #=> 7`;

whole.staticMethod(
  "write",
  [text("path"), text("text")],
  { until: widened, doc: `Creates or replaces a file.${WRITE_EXAMPLE}` },
  (runtime, _, path, content) => writeWhole(runtime, path, encodeUtf8(content), "w"),
);

whole.staticMethod(
  "write",
  [text("path"), data("text"), optional(text("mode")), optional(boolean("atomic"))],
  {
    since: widened,
    doc: `Creates or replaces a file with a String or Bytes, or with \`mode: "a"\` adds to its end. With \`atomic: true\` it is
replaced whole or not at all, even if the machine stops.${WRITE_EXAMPLE}`,
  },
  (runtime, _, path, content, mode = "w", isAtomic = false) =>
    (isAtomic ? writeAtomically : writeWhole)(runtime, path, content, writingMode(runtime, mode)),
);

const APPEND_DOC = `Adds to the end of a file, which is created if it is missing.${written}File.append("a.txt", "!")\n    File.size("a.txt") #=> 8`;

whole.staticMethod(
  "append",
  [text("path"), text("text")],
  { since: "0.7.0", until: widened, doc: APPEND_DOC },
  (runtime, _, path, content) => writeWhole(runtime, path, encodeUtf8(content), "a"),
);

whole.staticMethod(
  "append",
  [text("path"), data("text")],
  { since: widened, doc: APPEND_DOC },
  (runtime, _, path, content) => writeWhole(runtime, path, content, "a"),
);

const LINES_DOC = `A List of the lines, each without its \`\\n\` or \`\\r\\n\`.${written}File.lines("a.txt") #=> ["one", "two"]`;

whole.staticMethod("lines", [text("path")], { until: widened, doc: LINES_DOC }, (runtime, self, path) =>
  allLines(runtime, self, path),
);

whole.staticMethod("lines", [text("path"), encoding], { since: widened, doc: LINES_DOC }, allLines);

const EACH_LINE_DOC = `Calls the block with each line, reading as it goes.${written}File.each_line("a.txt"){ |line| break line } #=> "one"`;

whole.staticMethod(
  "each_line",
  [text("path"), block()],
  { until: widened, doc: EACH_LINE_DOC },
  (runtime, self, path, visit) => eachLine(runtime, self, path, undefined, visit),
);

whole.staticMethod("each_line", [text("path"), encoding, block()], { since: widened, doc: EACH_LINE_DOC }, eachLine);

export const wholeFileNatives = [whole];
