// The entry of a Web Worker. The page starts two: one runs programs, and one answers the editor meanwhile.
import { systemError } from "../../interpreter/host/errors.js";
import type { Version } from "../../interpreter/releases.js";
import { CODECS_GLOBAL } from "../common/assets.js";
import type { Jobs, Reply, Request } from "../common/messages.js";
import type { Program } from "../common/program.js";
import type { LibraryCodecs } from "../host/codecs.js";
import { Assistant } from "./assistant.js";
import { Release } from "./release.js";
import { runProgram } from "./run.js";

/** What is used of a worker's global scope. */
declare const self: {
  onmessage: (event: { data: Request }) => void;
  postMessage(reply: Reply): void;
  importScripts(url: string): void;
  [CODECS_GLOBAL]?: LibraryCodecs;
};

const releases = new Map<Version, Release>();
const assistants = new Map<Version, Assistant>();

/** A program cannot wait for a promise, and `importScripts` blocks. */
function loadCodecs(url: string): LibraryCodecs {
  try {
    if (!self[CODECS_GLOBAL]) self.importScripts(url);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    const message = "Digests and gzip could not be fetched. Check the connection, and run the program again.";
    throw Object.assign(systemError("EIO", message), { syscall: "importScripts" });
  }
  return self[CODECS_GLOBAL] as LibraryCodecs;
}

function perform(job: keyof Jobs, args: readonly unknown[]): unknown {
  const program = args[0] as Program;
  const release = releases.get(program.release) as Release;
  if (job === "run") return runProgram(release, program, (output) => self.postMessage({ kind: "output", ...output }));
  const assistant = assistants.get(release.version) ?? new Assistant(release);
  assistants.set(release.version, assistant);
  return Reflect.apply(assistant[job], assistant, args);
}

self.onmessage = async ({ data: request }): Promise<void> => {
  if (request.kind === "set up") {
    const { release, texts, codecsUrl } = request;
    releases.set(release, new Release(release, texts, () => loadCodecs(codecsUrl)));
    return;
  }
  const { id, job, args } = request;
  try {
    self.postMessage({ kind: "result", id, result: await perform(job, args) });
  } catch (error) {
    self.postMessage({ kind: "failure", id, reason: `Internal error in Myst: ${error}` });
  }
};
