import { type Invocation, inputPath, readStandardInput } from "../../command/invocation.js";
import { format } from "../../formatter/format.js";
import { isSystemError } from "../../host/errors.js";
import { decodeLossily, encodeUtf8 } from "../../host/utf8.js";
import { MODULES_FOLDER } from "../../loader/manifest.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import { decodeSource } from "../../syntax/source.js";
import { findOwnSourceFiles, type ReadError, readBytes } from "../source-files.js";

/** These hold other people's code. */
const SKIPPED_FOLDERS = [MODULES_FOLDER, "node_modules"];

interface Formatted {
  readonly text: string;
  readonly isChanged: boolean;
}

function complain({ host }: Invocation, { error }: ReadError): false {
  host.stderr.write(`${error}\n`);
  return false;
}

/** Returns nothing, after reporting why, if the bytes cannot be formatted. */
function formatBytes({ host, level }: Invocation, path: string, bytes: Uint8Array): Formatted | undefined {
  const { diagnostic } = decodeSource(path, bytes);
  const original = decodeLossily(bytes);
  const result = diagnostic ? { errors: [diagnostic] } : format(original, level, path);
  if ("text" in result) return { text: result.text, isChanged: result.text !== original };
  writeDiagnostics(host, result.errors);
  return undefined;
}

/** Lists a file that would change, and tells whether all is well. */
function check({ host }: Invocation, name: string, { isChanged }: Formatted): boolean {
  if (isChanged) host.stdout.write(`${name}\n`);
  return !isChanged;
}

function formatStandardInput(invocation: Invocation): boolean {
  const { flags, host } = invocation;
  const formatted = formatBytes(invocation, inputPath(host), readStandardInput(host));
  if (!formatted) return false;
  if (flags.has("check")) return check(invocation, "-", formatted);
  host.stdout.write(formatted.text);
  return true;
}

function formatFile(invocation: Invocation, path: string, name: string): boolean {
  const { flags, host } = invocation;
  const bytes = readBytes(host, path);
  if ("error" in bytes) return complain(invocation, bytes);
  const formatted = formatBytes(invocation, path, bytes);
  if (!formatted) return false;
  if (flags.has("check")) return check(invocation, name, formatted);
  try {
    if (formatted.isChanged) host.files.writeAtomically(path, [encodeUtf8(formatted.text)]);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cure = "It is left as it was. Check that it and its folder can be written to.";
    return complain(invocation, { error: `Cannot write '${name}': ${host.platform.reasonOf(error)}\n${cure}` });
  }
}

/** `done` has the files of earlier operands. */
function formatPath(invocation: Invocation, operand: string, done: Set<string>): boolean {
  const { host, level } = invocation;
  const { isAbsolute, relative } = host.paths;
  const found = findOwnSourceFiles(host, level, operand, ".mt", SKIPPED_FOLDERS);
  if ("error" in found) return complain(invocation, found);
  const files = found.files.filter((file) => !done.has(file));
  for (const file of files) done.add(file);
  return files
    .map((file) => formatFile(invocation, file, isAbsolute(operand) ? file : relative(".", file)))
    .every(Boolean);
}

/** `myst --format [--check] [PATH…]` */
export function runFormat(invocation: Invocation): number {
  const { operands } = invocation;
  const done = new Set<string>();
  const outcomes = [...new Set(operands.length > 0 ? operands : ["."])].map((operand) =>
    operand === "-" ? formatStandardInput(invocation) : formatPath(invocation, operand, done),
  );
  return outcomes.every(Boolean) ? 0 : 1;
}
