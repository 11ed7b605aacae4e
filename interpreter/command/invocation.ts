// What every use of the command has at hand, and the ways in which it gets a program.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Host } from "../host/host.js";
import type { Build } from "../loader/build.js";
import { statFile } from "../loader/library.js";
import { currentDirectory } from "../loader/resolve.js";
import { decodeOrThrow } from "../loader/translate.js";
import { reasonOf } from "../native/system/reasons.js";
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

const READ_SIZE = 65536;

/** The file name of a program that has no file. */
export const inputPath = (): string => resolve(currentDirectory(), "eval_input");

export function readStandardInput({ stdin }: Host): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let chunk = stdin.read(READ_SIZE); chunk.length > 0; chunk = stdin.read(READ_SIZE)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function cannotOpenMessage(path: string, error: unknown): string {
  return `Error opening file '${path}' with mode 'r': ${reasonOf(error as Error)}`;
}

function readProgramFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new CommandError(`${cannotOpenMessage(path, error)}\nCheck the path, or see \`myst --help\`.`);
  }
}

/** Node has just read boot.cjs in this way, so it is the quickest. It gives nothing where only the bytes can tell. */
function readSoundText(path: string): string | undefined {
  try {
    // A pipe can be read only once.
    const text = statFile(path)?.isFile() ? readFileSync(path, "utf8") : undefined;
    return text?.includes("\uFFFD") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The program that `-e`, `-` or a file name gives. */
export function programSource({ flags, operands, host }: Invocation): Source {
  if (flags.has("eval")) {
    const text = operands.join("\n");
    if (text === "") throw new UsageError("Nothing to evaluate given.");
    return new Source(inputPath(), text);
  }
  const [path] = operands;
  if (path === undefined) throw new UsageError("No source file given.");
  if (path === "-") return decodeOrThrow(inputPath(), readStandardInput(host));
  const text = readSoundText(path);
  return text === undefined ? decodeOrThrow(resolve(path), readProgramFile(path)) : new Source(resolve(path), text);
}
