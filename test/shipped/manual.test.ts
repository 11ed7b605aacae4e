// The manual is held to the product. Its fenced blocks are read by their labels:
//   myst          a program, which must end well on the latest release
//   myst 0.6.2    the same, on that release
//   output        all that the program before it prints. Without one, the program must print nothing
//   console       `$ myst …` lines, each followed by what it shows on a terminal. A program just before it is only saved
// A program is saved as main.mt, or under the name in a first line such as "# shapes.mt", for the rest of its page.
import { relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import type { Host } from "../../interpreter/host/host.js";
import { isVersion, LATEST_VERSION } from "../../interpreter/releases.js";
import { type EchoServer, redirectSockets, startEchoServer } from "../support/echo-server.js";
import { blocksOf, PAGES, ROOT } from "../support/manual.js";
import { runCommand } from "../support/shipped.js";

/** The folder in which the manual's commands are shown to run. */
const SHOWN_FOLDER = "/app";

function fencesIn(page: string) {
  const fences = blocksOf(page).filter(({ type }) => type === "fence");
  let files: Record<string, string> = {};
  return fences.map(({ info, content, map }, index) => {
    const [label, release = LATEST_VERSION] = info.trim().split(/\s+/);
    const name = /^# ([\w/]+\.mt)\n/.exec(content)?.[1] ?? "main.mt";
    if (label === "myst") files = { ...files, [name]: content };
    const place = `${relative(ROOT, page)}:${(map?.[0] ?? 0) + 1}`;
    const next = fences[index + 1];
    // Only a block with no text between is "just before" another.
    const isOnlySaved = next?.info.trim() === "console" && next.map?.[0] === (map?.[1] ?? 0) + 1;
    const output = next?.info.trim() === "output" ? next.content : "";
    return { place, label, release, content, name, files, isOnlySaved, output };
  });
}

const FENCES = PAGES.flatMap(fencesIn);
const PROGRAMS = FENCES.filter(({ label, isOnlySaved }) => label === "myst" && !isOnlySaved);
const SESSIONS = FENCES.filter(({ label }) => label === "console");

let echo: EchoServer;

beforeAll(async () => {
  echo = await startEchoServer();
  return echo.stop;
});

function run(argv: string[], { release, files }, onHost = (_host: Host) => {}) {
  if (!isVersion(release))
    throw new Error(`"${release}" is no release. Every myst block runs; label other text "text".`);
  return runCommand(argv, {
    release,
    files,
    env: { NO_COLOR: "1" },
    onHost(host) {
      redirectSockets(host, echo);
      onHost(host);
    },
  });
}

/** A fenced block cannot show that the last line lacks its line feed. */
const withFinalNewline = (text: string) => text.replace(/(?<=[^\n])$/, "\n");

/** On a terminal, both outputs go to one place. */
function useTerminal(host: Host) {
  host.stderr = Object.assign(host.stdout, { isTerminal: true });
}

/** The words of a command, which may stand in single quotes. */
const wordsOf = (command: string) => Array.from(command.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);

test("the manual's examples are found", () => {
  expect(PROGRAMS.length).toBeGreaterThanOrEqual(45);
  expect(SESSIONS.length).toBeGreaterThanOrEqual(5);
});

test.each(PROGRAMS.map((fence) => [fence.place, fence]))("the program at %s", async (_, fence) => {
  const { status, stdout, stderr } = await run([fence.name], fence);
  expect({ status, stdout: withFinalNewline(stdout), stderr }).toEqual({ status: 0, stdout: fence.output, stderr: "" });
});

test.each(SESSIONS.map((fence) => [fence.place, fence]))("the session at %s", async (_, fence) => {
  let session = "";
  for (const [line, command] of fence.content.matchAll(/^\$ myst (.*)\n/gm)) {
    const { stdout } = await run(wordsOf(command), fence, useTerminal);
    session += line + withFinalNewline(stdout).replaceAll("$DIR", SHOWN_FOLDER);
  }
  expect(session).toBe(fence.content);
});
