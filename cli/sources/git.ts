// Builds a commit with its own release script, and installs from the release folder that this writes.

import { delimiter, dirname, join, resolve } from "node:path";
import { execa } from "execa";
import { callerEnvironment, ignoredSignals } from "../support/caller.js";
import { isFile, isFolder } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { isMissingCommand } from "../support/platform.js";
import { withCleanup } from "../support/signals.js";
import { lastLines, redact } from "../support/text.js";
import { openMirror } from "./release-folder.js";
import type { Context, Source } from "./source.js";

const LINES_OF_LOG = 20;

/** Set inside a git hook or an npm script, where they would aim the tools at the user's own project. */
const FOREIGN_VARIABLES = /^(GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR)|npm_config_(global|local_prefix|dry_run))$/i;

interface ToolResult {
  failed: boolean;
  stdout: string;
  log: string;
}

function toolEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(callerEnvironment()).filter(([name]) => !FOREIGN_VARIABLES.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: `${process.env.PATH}${delimiter}${dirname(process.execPath)}`,
    ...(process.stdin.isTTY ? {} : { GIT_TERMINAL_PROMPT: "0" }),
  };
}

async function runTool(folder: string, tool: string, args: string[]): Promise<ToolResult> {
  const options = { cwd: folder, env: toolEnvironment(), extendEnv: false, stdin: "ignore" } as const;
  // npm would not go on ignoring a signal, so it is put out of the reach of those sent to our group.
  const child = execa(tool, args, { ...options, detached: ignoredSignals.length > 0, all: true, reject: false });
  const result = await withCleanup(
    () => child.kill(),
    () => child,
  );
  if (result.code === "ENOENT" || (result.failed && isMissingCommand(tool, options.env))) {
    throw new Failure(`Building from git needs ${tool}, which is not on PATH.`, `Install ${tool}, then try again.`);
  }
  return { failed: result.failed, stdout: result.stdout, log: lastLines(result.all ?? "", LINES_OF_LOG) };
}

async function requireTool(folder: string, tool: string, args: string[], cause: string, hint: string): Promise<void> {
  const { failed, log } = await runTool(folder, tool, args);
  if (failed) throw new Failure(`${cause}\n${log}`, hint);
}

async function findCommit(clone: string, ref: string): Promise<string | undefined> {
  const commitOf = async (name: string): Promise<string | undefined> => {
    const { failed, stdout } = await runTool(clone, "git", ["rev-parse", "--verify", "--quiet", `${name}^{commit}`]);
    return failed ? undefined : stdout;
  };
  const cloned = (await commitOf(ref)) ?? (await commitOf(`origin/${ref}`));
  if (cloned) return cloned;
  // A clone has only branches and tags, and not, say, refs/pull/7/head.
  const fetch = await runTool(clone, "git", ["fetch", "--quiet", "origin", "--", ref]);
  return fetch.failed ? undefined : commitOf("FETCH_HEAD");
}

async function checkOut(stage: string, clone: string, repo: string, ref: string): Promise<string> {
  const cloning = ["clone", "--quiet", "--no-checkout", "--origin=origin", "--", repo, clone];
  const checkRepo = "Check --repo, or `mtenv config repo`.";
  await requireTool(stage, "git", cloning, `Could not clone ${repo}:`, checkRepo);
  const commit = await findCommit(clone, ref);
  if (!commit) throw new Failure(`${repo} has no commit, branch or tag ${ref}.`, `Check its spelling. ${checkRepo}`);
  const checkingOut = ["checkout", "--quiet", "--detach", commit];
  await requireTool(clone, "git", checkingOut, `Could not check out ${ref}:`, "Mend that, then try again.");
  return commit;
}

async function build(clone: string, output: string, ref: string): Promise<void> {
  const hint = "Mend that, or try another commit.";
  // Without this, npm would look for a project in the folders above.
  if (!isFile(join(clone, "package.json"))) {
    throw new Failure(`${ref} has no package.json, so it is not a commit of this project.`, "Check --repo.");
  }
  const installing = ["ci", "--ignore-scripts", "--include=dev", "--prefer-offline", "--no-audit", "--no-fund"];
  await requireTool(clone, "npm", installing, `\`npm ci\` failed in ${ref}:`, hint);
  await requireTool(
    clone,
    "npm",
    ["run", "release", "--", output, "--only", "latest"],
    `${ref} failed to build:`,
    hint,
  );
}

export function gitSource(context: Context, repository: string, ref: string): Source {
  const repo = isFolder(repository) ? resolve(repository) : repository;
  return async (stage) => {
    const [clone, output] = [join(stage, "clone"), join(stage, "release")];
    context.reporter.note(`Cloning ${repo}`);
    const commit = await checkOut(stage, clone, repo, ref);
    context.reporter.note(`Building ${commit}`);
    await build(clone, output, ref);
    const folder = await openMirror(context, output);
    const release = folder.releases.at(-1);
    if (!release) throw new Failure(`The build of ${ref} wrote no release.`, "Try another commit.");
    const archive = await folder.sourceOf(release)(stage);
    return { ...archive, label: `the build of ${ref}`, origin: { source: "git", repo: redact(repo), commit } };
  };
}
