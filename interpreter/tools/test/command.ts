import { CommandError, type Invocation } from "../../command/invocation.js";
import { UsageError } from "../../command/options.js";
import { exists, isFolder, writeFile } from "../../host/files.js";
import { encodeUtf8, sortedByBytes } from "../../host/utf8.js";
import { releaseWith } from "../../releases.js";
import { usesColor } from "../../report/color.js";
import { painter } from "../../report/paint.js";
import { LineOutput } from "../line-output.js";
import { findOwnSourceFiles } from "../source-files.js";
import { junitReport, type TestSuite } from "./junit.js";
import { SpecFile } from "./spec-file.js";

const SPEC_FOLDER = "spec";
const SPEC_SUFFIX = "_spec.mt";

/** A file that has such a name itself is no `FILE:LINE`. */
function splitOperand({ host, level }: Invocation, operand: string): { path: string; lines: number[] | undefined } {
  const parts = exists(host.files, operand) ? null : /^(.+?)((?::\d+)+)$/s.exec(operand);
  if (parts === null) return { path: operand, lines: undefined };
  if (!level.specReports) {
    throw new CommandError(
      `There is no file ${operand}. To run the example on a line, use ${releaseWith("specReports")}.`,
    );
  }
  if (isFolder(host.files, parts[1])) throw new CommandError(`${parts[1]} is a folder, and has no lines.`);
  return { path: parts[1], lines: parts[2].slice(1).split(":").map(Number) };
}

/** Returns each file with the lines that were asked for, or with undefined if all of it is to run. */
function findSpecFiles(invocation: Invocation): Map<string, number[] | undefined> {
  const { operands, host, level } = invocation;
  const given = operands.length > 0 ? operands : [SPEC_FOLDER].filter((folder) => exists(host.files, folder));
  const files = new Map<string, number[] | undefined>();
  for (const { path, lines } of given.map((operand) => splitOperand(invocation, operand))) {
    const found = findOwnSourceFiles(host, level, path, SPEC_SUFFIX);
    if ("error" in found) throw new CommandError(found.error);
    for (const file of found.files) {
      const earlier = files.has(file) ? files.get(file) : [];
      files.set(file, earlier && lines && [...earlier, ...lines]);
    }
  }
  return files;
}

function writeReport({ host }: Invocation, path: string, suites: readonly TestSuite[]): void {
  try {
    host.files.createFolder(host.paths.dirname(path));
    writeFile(host.files, path, encodeUtf8(junitReport(suites)));
  } catch (error) {
    throw new CommandError(`Cannot write the report to ${path}: ${host.platform.reasonOf(error)}`);
  }
}

function whyNothingRan({ flags, operands }: Invocation, files: ReadonlyMap<string, unknown>): string {
  const folders = operands.length > 0 ? operands.join(", ") : `${SPEC_FOLDER}/`;
  if (files.size === 0) return `there is no *${SPEC_SUFFIX} file under ${folders}`;
  if (flags.has("only")) return `none has "${flags.get("only")}" in its path`;
  return [...files.values()].some(Boolean) ? `there is none at ${folders}` : "the files have no `it`";
}

/** `myst --test [FILE[:LINE] or DIR…]` */
export function runTests(invocation: Invocation): number {
  const { flags, host, level } = invocation;
  if (flags.has("eval")) throw new UsageError("--test cannot be combined with -e.");
  if (!level.specLibrary) {
    const release = releaseWith("specLibrary");
    throw new CommandError(
      `Myst ${level.version} has no Spec, so --test cannot run. It came in ${release}: run \`mtenv install v${release}\`.`,
    );
  }
  const reportPath = flags.get("junit");
  if (reportPath?.endsWith(".mt")) {
    throw new UsageError(`--junit would overwrite ${reportPath}. Name the report first, as in --junit report.xml.`);
  }
  const files = findSpecFiles(invocation);
  const stdout = new LineOutput(host.stdout);
  const suites: TestSuite[] = [];
  for (const path of sortedByBytes(files.keys())) {
    const file = new SpecFile(path, files.get(path), invocation, stdout);
    file.run();
    suites.push({ path: host.paths.relative(".", path), cases: file.cases });
    if (file.findings.entries.length > 0 && stdout.isTerminal) stdout.endLine();
    host.flush();
    for (const entry of file.findings.entries) host.stderr.write(`${entry}\n`);
  }
  stdout.endLine();
  const verdicts = suites.flatMap(({ cases }) => cases.map(({ verdict }) => verdict));
  const passed = verdicts.filter((verdict) => verdict === "passed").length;
  const pending = verdicts.filter((verdict) => verdict === "pending").length;
  const failed = verdicts.length - passed - pending;
  if (passed + failed + pending === 0) host.stderr.write(`No example ran: ${whyNothingRan(invocation, files)}.\n`);
  host.flush();
  const succeeded = passed + pending > 0 && failed === 0;
  const paint = painter(usesColor(host, stdout));
  const count = `${passed} passed, ${failed} failed${pending > 0 ? `, ${pending} pending` : ""}`;
  stdout.write(`${paint(succeeded ? "success" : "error", count)}\n`);
  if (reportPath !== undefined) writeReport(invocation, reportPath, suites);
  return succeeded ? 0 : 1;
}
