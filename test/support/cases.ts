// Reads `.cases` files and judges a run against one. The format is in test/conformance/README.md.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import satisfies from "semver/functions/satisfies.js";

export interface Case {
  file: string;
  name: string;
  /** A semver range. */
  releases: string;
  args: string[];
  /** The variables to add to the environment, TZ and NO_COLOR among them. */
  env: Record<string, string>;
  stdin: string;
  /** By path, main.mt included. */
  files: Record<string, string>;
  expected: { status: number; stdout: string; stderrParts: string[] };
}

export interface Outcome {
  /** The exit status, or what ended the run in its place. */
  status: number | string | null;
  stdout: string;
  stderr: string;
}

const DEFAULT_RELEASES = ">=0.6.2";
const TAG = /^@(releases|args|env|differs) (.*)/;

const withoutFinalNewlines = (text: string) => text.replace(/\n+$/, "");

function firstLineAndRest(text: string): [string, string] {
  const end = text.indexOf("\n");
  return end < 0 ? [text, ""] : [text.slice(0, end), text.slice(end + 1)];
}

function parseCase(file: string, block: string, fileReleases: string): Case {
  const [head, ...sections] = block.replace(/\n+$/, "\n").split(/^--- /m);
  const [name, ...lines] = head.split("\n");
  const tags: Record<string, string> = {};
  for (let tag = TAG.exec(lines[0]); tag; tag = TAG.exec(lines[0])) {
    tags[tag[1]] = tag[2];
    lines.shift();
  }
  const testCase: Case = {
    file,
    name,
    releases: tags.releases ?? fileReleases,
    args: JSON.parse(tags.args ?? '["main.mt"]'),
    env: { TZ: "UTC", NO_COLOR: "1", ...JSON.parse(tags.env ?? "{}") },
    stdin: "",
    files: { "main.mt": lines.join("\n") },
    expected: { status: 0, stdout: "", stderrParts: [] },
  };
  for (const [title, body] of sections.map(firstLineAndRest)) {
    if (title.startsWith("file ")) testCase.files[title.slice("file ".length)] = body;
    else if (title.startsWith("exit ")) testCase.expected.status = Number(title.slice("exit ".length));
    else if (title === "stdin") testCase.stdin = body;
    else if (title === "stdout") testCase.expected.stdout = withoutFinalNewlines(body);
    else if (title === "stderr") testCase.expected.stderrParts = body.split("\n").filter(Boolean);
    else throw new Error(`${file}: "${name}" has an unknown section: ${title}`);
  }
  return testCase;
}

function casesIn(file: string): Case[] {
  const [preamble, ...blocks] = readFileSync(file, "utf8").split(/^=== /m);
  const releases = /^@releases (.*)/m.exec(preamble)?.[1] ?? DEFAULT_RELEASES;
  return blocks.map((block) => parseCase(file, block, releases));
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name));
}

/** The cases of these files, and of the files under these folders, in order of path. */
export function readCases(paths: string[]): Case[] {
  const files = paths.flatMap(filesAt).filter((file) => file.endsWith(".cases"));
  return files.sort().flatMap(casesIn);
}

export function appliesTo(testCase: Case, version: string): boolean {
  return satisfies(version, testCase.releases);
}

export function writeCaseFiles(testCase: Case, folder: string): void {
  for (const [path, text] of Object.entries(testCase.files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

function firstDifference(got: string, wanted: string): string {
  const [gotLines, wantedLines] = [got.split("\n"), wanted.split("\n")];
  let line = 0;
  while (gotLines[line] === wantedLines[line]) line++;
  return `line ${line + 1}: got ${JSON.stringify(gotLines[line])}, wanted ${JSON.stringify(wantedLines[line])}`;
}

function hasHostTrace(stderr: string): boolean {
  return /^\s+at .*:\d+:\d+\)?$/m.test(stderr) && /\.[cm]?[jt]s:|node:internal/.test(stderr);
}

function faultOf({ expected }: Case, { status, stdout, stderr }: Outcome): string | undefined {
  const expectsSilentSuccess = expected.status === 0 && expected.stderrParts.length === 0;
  // Any error gives status 1, so that alone says nothing about which error it was.
  if (expected.status <= 1 && !expected.stdout && expected.stderrParts.length === 0) return "the case expects nothing";
  if (stdout !== expected.stdout) return `stdout ${firstDifference(stdout, expected.stdout)}`;
  const missing = expected.stderrParts.find((part) => !stderr.includes(part));
  if (missing) return `stderr lacks ${JSON.stringify(missing)}`;
  if (expectsSilentSuccess && stderr) return "unexpected stderr";
  if (hasHostTrace(stderr)) return "host stack trace";
  if (/^(myst: )?internal error/im.test(stderr)) return "internal error";
  return status === expected.status ? undefined : `exit status ${status}, wanted ${expected.status}`;
}

/** What is wrong with a run of the case in `folder`, followed by its standard error. */
export function findFault(testCase: Case, outcome: Outcome, folder: string): string | undefined {
  const realFolder = existsSync(folder) ? realpathSync(folder) : folder;
  const portable = (text: string) => text.split(realFolder).join("$DIR");
  const stderr = portable(outcome.stderr);
  const stdout = withoutFinalNewlines(portable(outcome.stdout));
  const fault = faultOf(testCase, { status: outcome.status, stdout, stderr });
  return fault && `${fault}\n${stderr}`.trimEnd();
}
