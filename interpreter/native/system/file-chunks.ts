// Reads a file in chunks, so that its size does not matter.

import { CHUNK_SIZE, concatBytes } from "../../host/bytes.js";
import { type Chunks, chunksOf } from "../../host/encodings.js";
import { READING } from "../../host/errors.js";
import { type OpenFile, withFile } from "../../host/files.js";
import type { Runtime } from "../../runtime/runtime.js";
import { callSystem } from "./failures.js";
import { openFile } from "./file-channel.js";

/** Without a `start`, it reads from the descriptor's own position. */
function* readChunks(runtime: Runtime, file: OpenFile, start?: number): Generator<Uint8Array> {
  for (let position = start; ; ) {
    const chunk = callSystem(runtime, READING, () => file.read(CHUNK_SIZE, position));
    if (chunk.length === 0) return;
    if (position !== undefined) position += chunk.length;
    yield chunk;
  }
}

export function withChunksOnce<T>(runtime: Runtime, path: string, work: (chunks: Iterable<Uint8Array>) => T): T {
  return withFile(openFile(runtime, path, "r"), (file) => work(readChunks(runtime, file)));
}

/** The work may read the chunks several times. A pipe cannot be read again, so all of it is held in memory. */
export function withChunks<T>(runtime: Runtime, path: string, work: (chunks: Chunks) => T): T {
  return withFile(openFile(runtime, path, "r"), (file) =>
    work(
      file.status().kind === "file"
        ? () => readChunks(runtime, file, 0)
        : chunksOf(concatBytes([...readChunks(runtime, file)])),
    ),
  );
}
