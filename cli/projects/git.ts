// Runs git for libraries. It works on bare object stores only, so no checkout, filter or submodule can run anything.

import { callerEnvironment } from "../support/caller.js";
import { Failure } from "../support/failure.js";
import { isMissingCommand } from "../support/platform.js";
import { withCleanup } from "../support/signals.js";
import { lastLines, redact } from "../support/text.js";
import { GIT_PROTOCOLS, isLocalUrl, usesSsh } from "./source.js";

const LINES_OF_LOG = 6;
const DEFAULT_TIMEOUT_SECONDS = 15;
/** Room for the largest library, and for git's line before each of its files. */
const MOST_OUTPUT = 512 * 1024 ** 2;

/** Set inside a git hook, where they would aim git at the user's own repository. */
const FOREIGN_VARIABLES =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|QUARANTINE_PATH|SHALLOW_FILE)$/;

const SETTINGS = ["core.hooksPath=/dev/null", "gc.auto=0", "maintenance.auto=false", "fetch.writeCommitGraph=false"];

/** git adds this to many errors. Ours have a next step of their own. */
const GENERAL_ADVICE = /\s+Please make sure you have the correct access rights\s+and the repository exists\./;
const NEEDS_LOGIN = /could not read (Username|Password)|Authentication failed|Permission denied \(|error: 40[13]/i;
const NO_NETWORK =
  /resolve host|connect|timed out|too slow|unreachable|Empty reply|early EOF|hung up|Recv failure|error: 50\d/i;

/** A repository's two halves: its own folder, which has the refs, and the folder of its objects. */
export interface GitPlace {
  folder: string;
  objects: string;
}

export interface GitResult {
  failed: boolean;
  stdout: Buffer;
  log: string;
}

function environment({ folder, objects }: GitPlace, mayPrompt: boolean): NodeJS.ProcessEnv {
  const seconds = Number(process.env.MTENV_TIMEOUT);
  const inherited = Object.entries(callerEnvironment()).filter(([name]) => !FOREIGN_VARIABLES.test(name));
  return {
    GIT_HTTP_LOW_SPEED_LIMIT: "1",
    GIT_HTTP_LOW_SPEED_TIME: String(seconds > 0 ? Math.ceil(seconds) : DEFAULT_TIMEOUT_SECONDS),
    ...Object.fromEntries(inherited),
    GIT_DIR: folder,
    GIT_OBJECT_DIRECTORY: objects,
    GIT_ALLOW_PROTOCOL: GIT_PROTOCOLS.join(":"),
    // Its messages are told apart by their English words.
    LC_ALL: "C",
    ...(mayPrompt ? {} : { GIT_TERMINAL_PROMPT: "0" }),
  };
}

export async function runGit(place: GitPlace, args: string[], input = "", mayPrompt = false): Promise<GitResult> {
  const { execa } = await import("execa");
  const child = execa("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], {
    cwd: place.folder,
    env: environment(place, mayPrompt),
    extendEnv: false,
    ...(input === "" ? { stdin: "ignore" as const } : { input }),
    encoding: "buffer",
    stripFinalNewline: false,
    maxBuffer: MOST_OUTPUT,
    reject: false,
    // withCleanup ends it, without one more listener for each child.
    cleanup: false,
  });
  const { code, failed, stdout, stderr } = await withCleanup(
    () => child.kill(),
    () => child,
  );
  if (code === "ENOENT" || code === "EACCES" || (failed && isMissingCommand("git", process.env)))
    throw new Failure("Fetching a library needs git, which is not on PATH.", "Install git, then try again.");
  const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // A server writes some of this, and must not steer the terminal.
  const log = lastLines(bufferOf(stderr).toString().replace(GENERAL_ADVICE, ""), LINES_OF_LOG).replace(
    /[^\P{Cc}\n]/gu,
    "",
  );
  return { failed, stdout: bufferOf(stdout), log };
}

let lastPrompting: Promise<unknown> = Promise.resolve();

/** Runs a command that reaches `url`. Those that may ask for a password take turns at the terminal. */
export async function runGitOnline(place: GitPlace, url: string, args: string[]): Promise<GitResult> {
  const hasTerminal = process.stdin.isTTY === true;
  if (!(hasTerminal && usesSsh(url))) {
    const result = await runGit(place, args);
    if (!(hasTerminal && result.failed && NEEDS_LOGIN.test(result.log))) return result;
  }
  const turn = lastPrompting.then(() => runGit(place, args, "", true));
  lastPrompting = turn.catch(() => {});
  return turn;
}

/** The repository could not be reached, so what the cache knows of it may still serve. */
export class FetchFailure extends Failure {}

export function fetchFailure(url: string, log: string): FetchFailure {
  const failure = (cause: string, hint: string): FetchFailure =>
    new FetchFailure(`${cause}\n${log.replace(/^/gm, "  ")}`, hint);
  const shown = redact(url);
  if (/No space left|quota exceeded/i.test(log))
    return failure(`No space is left on the disk for ${shown}:`, "Free some space, then try again.");
  if (NEEDS_LOGIN.test(log)) {
    const hint = "Check the URL. For a private repository, set up a git credential helper or an ssh key.";
    return failure(`${shown} refused access, or does not exist:`, hint);
  }
  if (!isLocalUrl(url) && NO_NETWORK.test(log.replaceAll(shown, ""))) {
    const hint = "Check the URL and your connection. `mtenv sync --offline` uses only what was fetched before.";
    return failure(`Could not reach ${shown}:`, hint);
  }
  const hint = "Check that the repository is still there. If it has moved, give its new URL to `mtenv deps add`.";
  return failure(`Could not read a git repository at ${shown}:`, hint);
}
