// The arguments that every job of the command gets, and the ways to read a program: from `-e`, standard input or a
// file.
import { CHUNK_SIZE, concatBytes } from "../host/bytes.js";
import type { Host } from "../host/host.js";
import type { System } from "../host/system.js";
import type { Build } from "../loader/build.js";
import { workingFolder } from "../loader/resolve.js";
import { decodeOrThrow } from "../loader/translate.js";
import type { Level } from "../releases.js";
import { Source } from "../syntax/source.js";
import { type Options, UsageError } from "./options.js";

export interface Invocation extends Options {
  readonly host: Host;
  readonly build: Build;
  readonly level: Level;
}

/** Something that the command cannot do. Its message is all that the user sees, and the status is 1. */
export class CommandError extends Error {}

/** The file name of a program that has no file. */
export const inputPath = ({ files, paths }: System): string => paths.resolve(workingFolder(files), "eval_input");

export function readStandardInput({ stdin }: Host): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let chunk = stdin.read(CHUNK_SIZE); chunk.length > 0; chunk = stdin.read(CHUNK_SIZE)) chunks.push(chunk);
  return concatBytes(chunks);
}

export function cannotOpenMessage({ platform }: System, path: string, error: unknown): string {
  return `Error opening file '${path}' with mode 'r': ${platform.reasonOf(error)}`;
}

function readProgramFile(system: System, path: string): Uint8Array {
  try {
    return system.files.read(path);
  } catch (error) {
    throw new CommandError(`${cannotOpenMessage(system, path, error)}\nCheck the path, or see \`myst --help\`.`);
  }
}

/** Returns the program that `-e`, `-` or a file name gives. */
export function programSource({ flags, operands, host }: Invocation): Source {
  if (flags.has("eval")) {
    const text = operands.join("\n");
    if (text === "") throw new UsageError("Nothing to evaluate given.");
    return new Source(inputPath(host), text);
  }
  const [path] = operands;
  if (path === undefined) throw new UsageError("No source file given.");
  if (path === "-") return decodeOrThrow(inputPath(host), readStandardInput(host));
  const bytes = readProgramFile(host, path);
  return decodeOrThrow(host.paths.resolve(path), bytes);
}
