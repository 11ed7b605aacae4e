import { type Invocation, inputPath, readStandardInput } from "../../command/invocation.js";
import { format } from "../../formatter/format.js";
import { isSystemError } from "../../host/errors.js";
import type { BulkParsing } from "../../host/system.js";
import { decodeLossily, encodeUtf8 } from "../../host/utf8.js";
import { MODULES_FOLDER } from "../../loader/manifest.js";
import { writeDiagnostics } from "../../report/write-diagnostics.js";
import { decodeSource } from "../../syntax/source.js";
import { findOwnSourceFiles, type ReadError, readBytes } from "../source-files.js";

/** These hold other people's code. */
const SKIPPED_FOLDERS = [MODULES_FOLDER, "node_modules"];

interface Run extends Invocation {
  readonly bulk: BulkParsing;
}

interface Formatted {
  readonly text: string;
  readonly isChanged: boolean;
}

function complain({ host }: Invocation, { error }: ReadError): false {
  host.stderr.write(`${error}\n`);
  return false;
}

/** Returns nothing, after reporting why, if the bytes cannot be formatted. */
function formatBytes({ host, level, bulk }: Run, path: string, bytes: Uint8Array): Formatted | undefined {
  const { diagnostic } = decodeSource(path, bytes);
  const original = decodeLossily(bytes);
  bulk.expect(original);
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

function formatStandardInput(run: Run): boolean {
  const { flags, host } = run;
  const formatted = formatBytes(run, inputPath(host), readStandardInput(host));
  if (!formatted) return false;
  if (flags.has("check")) return check(run, "-", formatted);
  host.stdout.write(formatted.text);
  return true;
}

function formatFile(run: Run, path: string, name: string): boolean {
  const { flags, host } = run;
  const bytes = readBytes(host, path);
  if ("error" in bytes) return complain(run, bytes);
  const formatted = formatBytes(run, path, bytes);
  if (!formatted) return false;
  if (flags.has("check")) return check(run, name, formatted);
  try {
    if (formatted.isChanged) host.files.writeAtomically(path, [encodeUtf8(formatted.text)]);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cure = "It is left as it was. Check that it and its folder can be written to.";
    return complain(run, { error: `Cannot write '${name}': ${host.platform.reasonOf(error)}\n${cure}` });
  }
}

/** `done` has the files of earlier operands. */
function formatPath(run: Run, operand: string, done: Set<string>): boolean {
  const { host, level } = run;
  const { isAbsolute, relative } = host.paths;
  const found = findOwnSourceFiles(host, level, operand, ".mt", SKIPPED_FOLDERS);
  if ("error" in found) return complain(run, found);
  const files = found.files.filter((file) => !done.has(file));
  for (const file of files) done.add(file);
  return files.map((file) => formatFile(run, file, isAbsolute(operand) ? file : relative(".", file))).every(Boolean);
}

/** `myst --format [--check] [PATH…]` */
export function runFormat(invocation: Invocation): number {
  const { host, operands } = invocation;
  const run: Run = { ...invocation, bulk: host.platform.startBulkParsing() };
  const done = new Set<string>();
  try {
    const outcomes = [...new Set(operands.length > 0 ? operands : ["."])].map((operand) =>
      operand === "-" ? formatStandardInput(run) : formatPath(run, operand, done),
    );
    return outcomes.every(Boolean) ? 0 : 1;
  } finally {
    run.bulk.finish();
  }
}
