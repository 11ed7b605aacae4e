import { CommandError, type Invocation } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { exists } from "../../host/files.js";
import { sortedByBytes } from "../../host/utf8.js";
import { releaseWith } from "../../releases.js";
import { usesColor } from "../../report/color.js";
import { painter } from "../../report/paint.js";
import { LineOutput } from "../line-output.js";
import { findOwnSourceFiles } from "../source-files.js";
import { SpecFile } from "./spec-file.js";

const SPEC_FOLDER = "spec";
const SPEC_SUFFIX = "_spec.mt";

function findSpecFiles({ operands, host, level }: Invocation): string[] {
  const paths = operands.length > 0 ? operands : [SPEC_FOLDER].filter((folder) => exists(host.files, folder));
  const files = paths.flatMap((path) => {
    const found = findOwnSourceFiles(host, level, path, SPEC_SUFFIX);
    if ("error" in found) throw new CommandError(found.error);
    return found.files;
  });
  return sortedByBytes(new Set(files));
}

function whyNothingRan({ flags, operands }: Invocation, files: readonly string[]): string {
  const folders = operands.length > 0 ? operands.join(", ") : `${SPEC_FOLDER}/`;
  if (files.length === 0) return `there is no *${SPEC_SUFFIX} file under ${folders}`;
  return flags.has("only") ? `none has "${flags.get("only")}" in its path` : "the files have no `it`";
}

/** `myst --test [FILE_OR_DIR…]` */
export function runTests(invocation: Invocation): number {
  const { flags, host, level } = invocation;
  if (flags.has("eval")) throw new UsageError("--test cannot be combined with -e.");
  if (!level.specLibrary) {
    const release = releaseWith("specLibrary");
    throw new CommandError(
      `Myst ${level.version} has no Spec, so --test cannot run. It came in ${release}: run \`mtenv install v${release}\`.`,
    );
  }
  const files = findSpecFiles(invocation);
  const stdout = new LineOutput(host.stdout);
  let passed = 0;
  let failed = 0;
  let pending = 0;
  for (const path of files) {
    const file = new SpecFile(path, invocation, stdout);
    file.run();
    passed += file.passed;
    failed += file.failed;
    pending += file.pending;
    if (file.findings.entries.length > 0 && stdout.isTerminal) stdout.endLine();
    host.flush();
    for (const entry of file.findings.entries) host.stderr.write(`${entry}\n`);
  }
  stdout.endLine();
  if (passed + failed + pending === 0) host.stderr.write(`No example ran: ${whyNothingRan(invocation, files)}.\n`);
  host.flush();
  const succeeded = passed + pending > 0 && failed === 0;
  const paint = painter(usesColor(host, stdout));
  const count = `${passed} passed, ${failed} failed${pending > 0 ? `, ${pending} pending` : ""}`;
  stdout.write(`${paint(succeeded ? "success" : "error", count)}\n`);
  return succeeded ? 0 : 1;
}
